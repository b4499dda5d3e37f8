// What QuotaFilter keeps in localStorage. docs/stored-formats.md describes it.
import { consent } from "../core/consent/consent.js";
import { randomId, readStash, writeStash } from "../platform.js";

/** With the format's version. */
const PREFIX = "logferry.quota.1.";
export const PERIODS_KEY = `${PREFIX}used`;
/** Each count has a key of its own, so that no tab overwrites another's. */
const COUNT_PREFIX = `${PREFIX}held.`;
/** By then its filter has probably left the configuration, so any other may report the count. */
const ABANDONED_MS = 86_400_000;

/** False if it failed, or delivery is held. */
export const store = (key: string, text: string): boolean =>
  !consent.isHeld && !consent.discardings && writeStash(key, text);

export function eraseQuotas(): void {
  for (const [key] of readStash(PREFIX)) writeStash(key, undefined);
}

/** Stores a count of held-back events for whichever page takes it first. Gives its key, or undefined if it failed. */
export function storeCount(filter: string, kind: string, events: number): string | undefined {
  const key = `${COUNT_PREFIX}${filter}.${kind}.${randomId()}`;
  return store(key, `${events} ${Date.now()}`) ? key : undefined;
}

function take(key: string, text: string): number {
  const events = Number(/^\d+(?= )/.exec(text)?.[0] ?? 0);
  return writeStash(key, undefined) ? events : 0;
}

/** Gives 0 if another page has taken the count. */
export const takeBack = (key: string): number => take(key, readStash(key)[0]?.[1] ?? "");

/** Takes the counts that pages have left for a filter. */
export function takeCounts(filter: string): [kind: string, events: number][] {
  return (consent.isStorageHeld ? [] : readStash(COUNT_PREFIX)).flatMap(([key, text]): [string, number][] => {
    const [owner, kind = ""] = key.slice(COUNT_PREFIX.length).split(".");
    const isRecent = Math.abs(Date.now() - Number(text.split(" ")[1])) < ABANDONED_MS;
    const events = owner === filter || !isRecent ? take(key, text) : 0;
    return events ? [[kind, events]] : [];
  });
}
