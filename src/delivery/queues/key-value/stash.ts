// A page that is left may not see its store's writes through. Those entries wait in localStorage for the next visit.
import { mayStore } from "../../../core/consent/storage-hold.js";
import { readStash, writeStash } from "../../../platform.js";

/** Before the entry's own key, since the store may be localStorage too. */
const PREFIX = "logferry.stash.";
/** localStorage has about five million characters for the whole application. */
const MAX_CHARACTERS = 2_000_000;

export class Stash {
  readonly keys = new Set<string>();
  #room = MAX_CHARACTERS;

  add(key: string, textOf: () => string): void {
    const text = this.keys.has(key) || this.#room < 0 || !mayStore() ? "" : textOf();
    if (text && (this.#room -= text.length) >= 0 && writeStash(PREFIX + key, text)) this.keys.add(key);
  }

  /** For a page that has come back. */
  clear(): void {
    for (const key of this.keys) removeStashed(key);
    this.keys.clear();
    this.#room = MAX_CHARACTERS;
  }
}

export const removeStashed = (key: string): boolean => writeStash(PREFIX + key, undefined);

/** What any page has left, by key. */
export const readStashed = (): Map<string, string> =>
  new Map(readStash(PREFIX).map(([key, text]) => [key.slice(PREFIX.length), text]));
