import type { Span } from "../asked-wait.js";
import { addDrops, type Drops, readDrops } from "../drops.js";
import type { DropReport } from "../queue.js";

/** What the tabs that share a queue keep beside it. */
export interface Ledger {
  /** Dropped events that no report covers yet. Their sum is stored too, as `dropped`, for earlier releases. */
  reasons: Drops;
  report?: DropReport;
  /** Who is sending, for how long, and whether that tab also holds the Web Lock. */
  lease?: Span & { readonly owner: string; readonly isLocked: boolean };
  /** The collector's `Retry-After`, for workers, which have no localStorage. */
  wait?: Span;
}

export const ledgerKeyOf = (destination: string): string => `${destination}!`;

const isCount = (count: unknown): count is number => Number.isSafeInteger(count) && (count as number) > 0;

export function readLedger(value: unknown): Ledger {
  const { dropped, reasons, report, lease, wait } = Object(value) as Partial<Ledger> & { dropped?: number };
  const isWhole = isCount(report?.count) && isCount(report.time + 1) && typeof report.id === "string";
  return {
    reasons: readDrops(isCount(dropped) ? dropped : 0, reasons),
    report: isWhole ? { ...report, reasons: readDrops(report.count, report.reasons) } : undefined,
    lease,
    wait,
  };
}

export const unreportedIn = (ledger: Ledger): Drops => addDrops(ledger.reasons, ledger.report?.reasons);
