// On Workers, a queue's batch is acknowledged only when its `waitUntil` work has ended, so ours must not linger there.
import { shared } from "../../api/shared-state.js";
import { monotonicNow } from "../../platform.js";
import { sleep } from "./time-limit.js";

const POLL_MS = 10;

/** One call of a `queue` handler. It is plain data, since other requests may see it. */
export interface Consumer {
  readonly queue: string;
  /** When the handler returned. Until then, the latest that the runtime would let it. */
  endsAt: number;
}

export const consumers = shared("consumers", (): { current?: () => Consumer | undefined } => ({}));

/** Resolves when `work` does, but in a consumer no later than `graceMs` after its handler has returned. */
export async function withoutStalling(work: Promise<unknown>, graceMs = 0): Promise<void> {
  const consumer = consumers.current?.();
  const state = { isDone: false };
  const done = work.finally(() => (state.isDone = true));
  if (!consumer) await done;
  else while (!state.isDone && monotonicNow() < consumer.endsAt + graceMs) await Promise.race([done, sleep(POLL_MS)]);
}
