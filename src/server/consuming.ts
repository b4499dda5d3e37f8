import { type Consumer, consumers } from "../core/safety/consumer.js";
import { noteConsumed } from "../delivery/sending/own-queues.js";
import { createAsyncScope, monotonicNow } from "../platform.js";

/** Cloudflare ends a consumer by then. */
const LONGEST_CALL_MS = 900_000;

const scope = createAsyncScope<Consumer>();
const running = new Set<Consumer>();

/** Without AsyncLocalStorage, whatever happens while a consumer runs, or in the instant of its end, is taken for its doing. */
function anyRunning(): Consumer | undefined {
  for (const consumer of running) if (consumer.endsAt < monotonicNow()) running.delete(consumer);
  return [...running].at(-1);
}

/** Runs a `queue` handler so that delivery knows what it would hold up. */
export function consuming<T>(batch: unknown, work: () => T): T {
  const { queue = "", messages = [] } = Object(batch) as { queue?: string; messages?: { body?: unknown }[] };
  const consumer = { queue, endsAt: monotonicNow() + LONGEST_CALL_MS };
  const end = (): number => (consumer.endsAt = monotonicNow());
  noteConsumed(queue, messages);
  consumers.current = () => scope.current() ?? anyRunning();
  if (!scope.followsAwaits) running.add(consumer);
  let result: T | undefined;
  try {
    return (result = scope.run(consumer, work));
  } finally {
    Promise.resolve(result).then(end, end);
  }
}
