import { status } from "../../api/status.js";
import { getContext } from "../../core/contexts/context-factory.js";
import type { Scope } from "../../core/contexts/context-selector.js";
import { isPromise } from "../../core/safety/is-promise.js";
import { waitAtMost } from "../../core/safety/time-limit.js";
import { hasOwnSite, monotonicNow } from "../../platform.js";
import { type CallReceipt, Round } from "./round.js";

const DEFAULT_TIMEOUT_MS = 8000;
const NOT_CONFIGURED = "logging is not configured, no logger has an appender, or one that is named is missing";

/** Which configuration `withReceipt` waits for, and how long. */
export interface ReceiptOptions {
  /** The context that `work` logs to. */
  readonly scope?: Scope;
  /** In milliseconds, for a configuration that is loading, and again for the receipts. The default is 8,000. */
  readonly timeout?: number;
}

/**
 * Calls `work`, which logs without awaiting, and resolves when its events have arrived or cannot. They are `delivered` if
 * every appender that got some has a receipt for them, or has them on disk. Otherwise no queue keeps them for later.
 */
export async function withReceipt(
  work: () => unknown,
  { scope, timeout = DEFAULT_TIMEOUT_MS }: ReceiptOptions = {},
): Promise<CallReceipt> {
  if (hasOwnSite) throw new Error("logferry: withReceipt needs a server's build. In a page, await flush()");
  const context = getContext(scope);
  context.load?.checkIfDue();
  if (context.load?.isPending) await context.load.wait(timeout);
  const parts = context.configuration?.parts;
  const hasAppender = parts?.loggers.some(({ appenderRefs }) => appenderRefs.length);
  if (!hasAppender || parts?.replayHeldEvents || parts?.isIncomplete) {
    status.warn(`No receipt can be given, since ${NOT_CONFIGURED}. A relay answers 503.`);
    return { outcome: "retry", reason: NOT_CONFIGURED };
  }
  // What it logged before it failed still goes out.
  const failures: unknown[] = [];
  const round = new Round(monotonicNow() + timeout).run(() => {
    try {
      if (isPromise(work()))
        throw new TypeError("logferry: the function given to withReceipt must log without awaiting");
    } catch (thrown) {
      failures.push(thrown);
    }
  });
  let receipt: CallReceipt = { outcome: "retry", reason: `no answer in ${timeout} ms` };
  await waitAtMost(
    timeout,
    round.then((given) => (receipt = given)),
  );
  if (failures.length) throw failures[0];
  return receipt;
}
