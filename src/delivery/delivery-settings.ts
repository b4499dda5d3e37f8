import type { Level } from "../api/level.js";
import type { QueueLimits, QueueSource } from "./queues/queue.js";
import type { SenderSettings } from "./sending/request.js";

/** A lease outlasts the request that it covers by this much. */
export const LEASE_MARGIN_MS = 2000;

export interface DeliverySettings extends SenderSettings {
  readonly queue: QueueSource;
  readonly batchDelayMs: number;
  readonly flushLevel: Level;
  readonly credentials?: string;
  /** The hash of whose events these are. */
  readonly owner?: string;
  /** True for a stored configuration that lacks its headers: events are queued, and wait for the real one. */
  readonly lacksSecrets?: boolean;
}

export function limitsOf({ queue, timeoutMs, credentials }: DeliverySettings): QueueLimits {
  return { maxBytes: queue.maxBytes, maxAgeMs: queue.maxAgeMs, loanMs: timeoutMs + LEASE_MARGIN_MS, credentials };
}
