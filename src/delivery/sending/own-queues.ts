// A binding does not say which queue it writes to. That is learned when one of its messages comes to a consumer here.
import { shared } from "../../api/shared-state.js";
import { status } from "../../api/status.js";
import { consumers } from "../../core/safety/consumer.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import { waitUntil } from "../../platform.js";

const MAX_REMEMBERED = 2000;

const known = shared("ownQueues", () => ({
  writers: new Map<string, object>(),
  queues: new WeakMap<object, string>(),
}));

function printOf(body: unknown): string {
  try {
    return fingerprint(JSON.stringify(body instanceof ArrayBuffer ? new Uint8Array(body) : body));
  } catch {
    // What JSON cannot hold is not ours.
    return "";
  }
}

function noteWritten(binding: object, body: unknown): void {
  const { writers, queues } = known;
  if (queues.has(binding)) return;
  const [oldest = ""] = writers.keys();
  if (writers.size >= MAX_REMEMBERED) writers.delete(oldest);
  writers.set(printOf(body), binding);
}

export function noteConsumed(queue: string, messages: readonly { readonly body?: unknown }[]): void {
  for (const { body } of known.writers.size ? messages : []) {
    const binding = known.writers.get(printOf(body));
    if (binding) known.queues.set(binding, queue);
  }
}

/** While an event is passed on late, the queue whose consumer logged it, if any did. */
let atLogging: { readonly queue?: string } | undefined;

/** For work on an event that another call, perhaps a consumer, may get to do. */
export function asLoggedNow(work: () => void): () => void {
  const now = atLogging ?? { queue: consumers.current?.()?.queue };
  return () => {
    const outer = atLogging;
    atLogging = now;
    try {
      work();
    } finally {
      atLogging = outer;
    }
  };
}

function isConsuming(binding: object): boolean {
  const queue = (atLogging ?? consumers.current?.())?.queue;
  if (queue === undefined || queue !== known.queues.get(binding)) return false;
  status.warn(
    `The consumer of ${queue} logs to that same queue. Its events are kept out of it, and counted as dropped.`,
  );
  return true;
}

/** Undefined where there are no queue consumers. */
export const ownQueues = waitUntil && { noteWritten, isConsuming };
