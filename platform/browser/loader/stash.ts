// Keeps in localStorage what a page still holds when it is left. docs/stored-formats.md has the format.
import { Level } from "../../../src/api/level.js";
import { isMarker } from "../../../src/api/marker.js";
import { addTo, type Tally } from "../../../src/config/load/tally.js";
import { realmId } from "../../../src/core/events/realm-id.js";
import { consent } from "../../../src/core/consent/consent.js";
import { OWNER_KEY_PREFIX, tagOf } from "../../../src/core/consent/owner-tag.js";
import { readStash, writeStash } from "../storage/stash.js";
import { held } from "./held-calls.js";

export const STASH_PREFIX = "logferry.early.1 ";
const LIFE_MS = 86_400_000;
/** In characters, for all of an origin's visits together. As much again is for errors alone, and again for counts. */
const ROOM = 100_000;
const MAX_OBJECTS = 200;

/** A held call, or an event that the core holds. */
interface Item {
  readonly level: Level;
  readonly logger: string;
  /** Its message is a function that may be called only if it is logged. It is counted, and not kept. */
  readonly isDeferred?: boolean;
}

export const stash = {
  /** What tells this page's stashes from those of other configurations. */
  files: "",
  readHeld: (): [items: readonly Item[], dropped: Tally] => [held.calls, held.overflow],
};

let ownKey = STASH_PREFIX;
let isOff = false;

export const isExpired = (key: string): boolean => !(Math.abs(Date.now() - +(key.split(" ")[1] as string)) < LIFE_MS);
export const isOurs = (key: string): boolean => key.split(" ")[3] === stash.files;

/** Stands for whoever is signed in, if an earlier visit has noted where the file's `owner` reads that. It may throw. */
export function ownerTag(): number | undefined {
  const key = localStorage.getItem(OWNER_KEY_PREFIX + stash.files);
  return key ? tagOf(sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? "") : undefined;
}

/** What JSON would lose is an object whose `logferry.was` says what it was. For an instance, that is its text in a list. */
function encode(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  // An HTTP client's error has its request's credentials.
  if (/headers$/i.test(key)) return undefined;
  if (original instanceof Error) {
    const { name, message, stack, cause, code } = original as Error & { code?: unknown };
    return { "logferry.was": "error", name, message, stack, cause, code };
  }
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return "raw" in value ? value.join("{}") : value;
  if (value instanceof Set) return [...(value as Set<unknown>)];
  const hasText = typeof value.toString === "function";
  if (!hasText || (value.constructor === Object && value.toString === {}.toString)) return value;
  const entries = value instanceof Map ? (Object.fromEntries(value) as object) : value;
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- the core tells the default text from an own
  return { "logferry.was": isMarker(value) ? "marker" : [String(value)], ...entries };
}

function lineOf(item: Item): string {
  const parents: unknown[] = [];
  /** What each of those was before it was encoded. */
  const originals: unknown[] = [];
  let values = 0;
  try {
    return JSON.stringify(
      { owner: ownerTag(), ...item, origin: undefined, callSite: undefined, thrown: undefined },
      function (this: Record<string, unknown>, key, given) {
        const value = encode.call(this, key, given);
        originals.length = parents.length = parents.indexOf(this) + 1;
        // The event's own parts, and a call's arguments, are always kept.
        if (Object(value) === value && parents.length > 2 && ++values > MAX_OBJECTS) return "…";
        return originals.includes(given) ? "[Circular]" : parents.push(value) && originals.push(given) && value;
      },
    );
  } catch {
    return "";
  }
}

function save(): void {
  const [items, dropped] = stash.readHeld();
  const tally = new Map(dropped);
  const lines = [""];
  let used = 0;
  writeStash(ownKey, undefined);
  if (isOff || consent.isStorageHeld) return;
  for (const [key, text] of readStash(STASH_PREFIX)) {
    if (isExpired(key)) writeStash(key, text.split("\n")[0]);
    else used += text.length;
    used += key.length;
  }
  if (!items.length || used > 3 * ROOM) return;
  for (const item of [...items].sort((a, b) => a.level.intLevel - b.level.intLevel)) {
    addTo(tally, item.level.name, item.logger);
    const room = (item.level.isAtLeast(Level.ERROR) ? 2 * ROOM : ROOM) - used;
    const line = room > 0 && !item.isDeferred ? lineOf(item) : "";
    if (line && line.length < room) lines.push(line);
    // Each try takes room, so that a full stash ends the work of a page that is closing.
    used += line.length < room ? line.length + 1 : 1000;
  }
  // Where localStorage is too full, the less severe half goes until the rest fits.
  while (lines.length && !writeStash(ownKey, JSON.stringify([...tally]) + lines.join("\n"))) lines.length >>= 1;
}

export function stashOnLeaving(): void {
  ownKey = `${STASH_PREFIX}${Date.now()} ${realmId()} ${stash.files}`;
  // A phone may end a hidden page with no further event.
  for (const type of ["pagehide", "visibilitychange"])
    addEventListener(
      type,
      () => {
        save();
        // This one comes after the application's listeners, which may log, unless they stop the event.
        addEventListener(type, save, { once: true });
      },
      true,
    );
}

export function endStashing(): void {
  isOff = true;
  save();
}

export function discardStashes(): void {
  endStashing();
  for (const [key] of readStash(STASH_PREFIX)) if (isOurs(key)) writeStash(key, undefined);
}
