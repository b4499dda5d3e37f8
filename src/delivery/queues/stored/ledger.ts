import type { Span } from "../asked-wait.js";
import type { DropReport } from "../queue.js";

/** What the tabs that share a queue keep beside it. */
export interface Ledger {
  /** Dropped events that no report covers yet. */
  dropped: number;
  report?: DropReport;
  /** Who is sending, for how long, and whether that tab also holds the Web Lock. */
  lease?: Span & { readonly owner: string; readonly isLocked: boolean };
  /** The collector's `Retry-After`, for workers, which have no localStorage. */
  wait?: Span;
}

export const ledgerKeyOf = (destination: string): string => `${destination}!`;

const isCount = (count: unknown): count is number => Number.isSafeInteger(count) && (count as number) > 0;

export function readLedger(value: unknown): Ledger {
  const { dropped, report, lease, wait } = Object(value) as Partial<Ledger>;
  const isWhole = isCount(report?.count) && isCount(report.time + 1) && typeof report.id === "string";
  return { dropped: isCount(dropped) ? dropped : 0, report: isWhole ? report : undefined, lease, wait };
}

export const unreportedIn = (ledger: Ledger): number => ledger.dropped + (ledger.report?.count ?? 0);
