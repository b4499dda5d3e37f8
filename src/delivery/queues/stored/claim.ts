// How a tab takes its turn at a stored queue, and ends it. Each function is one transaction's work.
import { type Chunk, eventsIn } from "../../batches/chunk.js";
import { takeBatch } from "../../batches/take-batch.js";
import type { AskedWait } from "../asked-wait.js";
import { dropsIn } from "../drops.js";
import { type DropReport, newDropReport, type Settlement, type Wanted } from "../queue.js";
import { type ChunkKey, keyOf, valueOf } from "../chunk-key.js";
import type { QueueTransaction } from "./queue-transaction.js";

export interface Claim {
  readonly chunks: Chunk[];
  /** Those of the stored chunks that `chunks` came from. */
  readonly keys: ChunkKey[];
  /** What else those held. */
  readonly rest: Chunk[];
  readonly report?: DropReport;
}

export interface Tab {
  readonly id: string;
  readonly wait: AskedWait;
  /** Reading on from here spares storage from stepping over everything that was deleted. */
  lastSentKey?: string;
}

function shareWait({ ledger }: QueueTransaction, { wait }: Tab): void {
  wait.learn(ledger.wait);
  ledger.wait = wait.leftMs ? wait.span : undefined;
}

/**
 * A Web Lock ends with its tab, so whoever gets it may ignore the lease of an earlier holder. The lease alone decides
 * where there are no locks, and where a frozen tab holds on to one.
 */
export async function claim(
  transaction: QueueTransaction,
  tab: Tab,
  wanted: Wanted,
  lock: unknown,
): Promise<Claim | "empty" | "busy"> {
  const { ledger, totals, mayPut } = transaction;
  const { lease } = ledger;
  const isLocked = typeof lock === "function";
  shareWait(transaction, tab);
  // A lease from the future shows a clock that was set back, and ends too.
  const isLive = lease && lease.owner !== tab.id && Math.abs(Date.now() - lease.since) < lease.lengthMs;
  if (ledger.wait ?? ((isLive && !(isLocked && lease.isLocked)) || (!mayPut && lock === "busy"))) return "busy";
  const { after, skip } = wanted.skip ? await transaction.seek(wanted.skip) : { after: tab.lastSentKey, skip: 0 };
  let found = await transaction.read(wanted, after);
  if (!found.length && after) found = await transaction.read(wanted);
  const chunks = found.map(({ chunk }) => chunk);
  if (!found.length) totals.events = totals.bytes = 0;
  // Events that another tab added show that the estimate is stale.
  else if (totals.events < eventsIn(chunks)) await transaction.recount();
  if (!ledger.report && dropsIn(ledger.reasons)) [ledger.report, ledger.reasons] = [newDropReport(ledger.reasons), {}];
  const { turn } = wanted;
  const report = mayPut && (turn === "first" || (turn === "last" && !found.length)) ? ledger.report : undefined;
  const lengthMs = transaction.limits.loanMs;
  ledger.lease = report || found.length ? { owner: tab.id, since: Date.now(), lengthMs, isLocked } : undefined;
  if (report) return { chunks: [], keys: [], rest: [], report };
  const { batch, sources, rest } = takeBatch(chunks, wanted, skip);
  const taken = new Set(sources);
  return batch.length
    ? { chunks: batch, keys: found.flatMap(({ key, chunk }) => (taken.has(chunk) ? key : [])), rest }
    : "empty";
}

/** Returns the part of the claim's `rest` that a full quota has no room for. */
export async function settleClaim(
  transaction: QueueTransaction,
  tab: Tab,
  { chunks, keys, rest, report }: Claim,
  settlement: Settlement,
): Promise<Chunk[]> {
  const { ledger, store, destination, limits } = transaction;
  shareWait(transaction, tab);
  if (ledger.lease?.owner === tab.id) ledger.lease = undefined;
  if (settlement === "delivered" && ledger.report?.id === report?.id) ledger.report = undefined;
  if (settlement === "kept") return [];
  // What another tab has trimmed or cleared meanwhile is counted already. Most batches need not ask.
  const needsCheck = settlement === "refused" || rest.length;
  const values = needsCheck ? await Promise.all(keys.map(({ key }) => store.get(key))) : [];
  for (const key of keys) transaction.remove(key);
  if (settlement === "refused")
    transaction.countDrops(eventsIn(chunks.filter((_, at) => values[at] !== undefined)), settlement);
  if (values[0] === undefined) return [];
  if (!transaction.mayPut) return rest;
  for (const chunk of rest) {
    store.put(keyOf(destination, chunk, limits), valueOf(chunk));
    transaction.count({ events: chunk.records.length, bytes: chunk.bytes }, 1);
  }
  return [];
}
