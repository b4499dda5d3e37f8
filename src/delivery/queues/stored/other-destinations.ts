// What a log does about the backlogs that no log in this realm has open: it takes over those that were meant for its
// own collector and credentials, and drops those that have expired.
import { FINGERPRINT_LENGTH } from "../../../core/safety/fingerprint.js";
import type { Chunk } from "../../batches/chunk.js";
import type { QueueLimits } from "../queue.js";
import { type ChunkKey, chunkOf, keyOf } from "../chunk-key.js";
import { addDrops, dropsIn } from "../drops.js";
import { ledgerKeyOf, readLedger, unreportedIn } from "./ledger.js";
import type { QueueTransaction } from "./queue-transaction.js";
import { openLogs } from "./unused.js";

/** Bounds one transaction, and the memory that it takes. */
const MAX_BYTES_AT_ONCE = 1_000_000;
/** A tab that began to send this lately is left to finish. */
export const SENDING_MS = 2000;

export interface Claimant {
  readonly destination: string;
  readonly limits: QueueLimits;
}

export const isOpen = (destination: string): boolean => [...openLogs].some((log) => log.destination === destination);

/** A destination's name begins with its collector's. The rest tells files and owners apart. */
const collectorOf = (destination: string): string => destination.slice(0, FINGERPRINT_LENGTH);

/** The first release recorded no credentials, so what it stored goes to whoever comes first. */
export function inherits({ destination, limits }: Claimant, other: string, credentials?: string): boolean {
  if (collectorOf(other) !== collectorOf(destination)) return false;
  return credentials === undefined || (credentials === limits.credentials && credentials !== "-");
}

export interface Tidied {
  /** Inherited chunks that a full quota has no room for. */
  readonly unstored: Chunk[];
  isUnfinished?: boolean;
  /** Whether something was left because another tab may be sending it. */
  isBusy?: boolean;
}

async function tidyDestination(transaction: QueueTransaction, other: string, tidied: Tidied): Promise<void> {
  const { store, ledger, destination, limits } = transaction;
  const theirs = readLedger(await store.get(ledgerKeyOf(other)));
  const keys: ChunkKey[] = [];
  const scan = { room: MAX_BYTES_AT_ONCE, isEmptied: true };
  await transaction.scan((key) => {
    const isTaken = key.expires < Date.now() || (inherits(transaction, other, key.credentials) && scan.room > 0);
    if (isTaken) keys.push(key);
    scan.room -= isTaken && key.expires >= Date.now() ? key.bytes : 0;
    return (scan.isEmptied = isTaken);
  }, `${other}/`);
  if (Math.abs(Date.now() - (theirs.lease?.since ?? 0)) < SENDING_MS) {
    tidied.isBusy ||= keys.length > 0;
    return;
  }
  tidied.isUnfinished ||= scan.room <= 0;

  for (const key of keys) {
    const value = key.expires < Date.now() ? undefined : await store.get(key.key);
    const chunk = chunkOf(key, value);
    store.delete(key.key);
    if (!chunk) transaction.countDrops(key.events, key.expires < Date.now() ? "expired" : "damaged");
    else if (!transaction.mayPut) tidied.unstored.push(chunk);
    else store.put(keyOf(destination, chunk, limits), value);
  }
  if (!scan.isEmptied || !(keys.length || dropsIn(unreportedIn(theirs)))) return;
  // A report that may have arrived already keeps its id.
  if (!ledger.report) [ledger.report, theirs.report] = [theirs.report, undefined];
  ledger.reasons = addDrops(ledger.reasons, unreportedIn(theirs));
  store.delete(ledgerKeyOf(other));
}

export async function tidyOthers(transaction: QueueTransaction): Promise<Tidied> {
  const tidied: Tidied = { unstored: [] };
  // The first release may have left nothing there but a count.
  const others = new Set([collectorOf(transaction.destination)]);
  for (let after: string | undefined; ([after] = await transaction.store.keys("", 1, after)).length;) {
    const destination = /^\w+(?=\/)/.exec(after ?? "")?.[0];
    if (!destination) continue;
    others.add(destination);
    after = `${destination}/\uffff`;
  }
  for (const other of others) if (!isOpen(other)) await tidyDestination(transaction, other, tidied);
  return tidied;
}
