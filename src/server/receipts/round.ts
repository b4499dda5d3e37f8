import { reasonOf } from "../../api/status.js";
import { interceptAppends } from "../../core/appending/append-on-server.js";
import type { Appender, OnFailure } from "../../core/appending/appender.js";
import type { Receipt } from "../../core/appending/receipt.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { drainWaiting } from "../../core/hierarchy/ring-buffer.js";
import { isPromise } from "../../core/safety/is-promise.js";
import { losses } from "../../core/safety/losses.js";
import { total } from "../../delivery/batches/chunk.js";
import { sendImmediately, type SendRequest } from "../../delivery/sending/immediate-send.js";
import { checkReceipt } from "../../delivery/sending/request.js";
import { monotonicNow } from "../../platform.js";
import { DELIVERED, type Flush, flushForReceipt, watchQueues } from "./implied-receipts.js";

/** A receipt for all the events of one call. */
export interface CallReceipt extends Receipt {
  /** The appender that failed, if the failure was one's. */
  readonly appender?: Appender;
}

type Answer = Receipt | PromiseLike<Receipt>;

/** The events that one answer is about. */
interface Answered {
  readonly appender: Appender;
  /** A Failover's, for the events that came through one. */
  readonly failovers: OnFailure[];
  events: number;
}

/** Such as a full disk, which is never one event's fault. */
const isSystemError = (thrown: unknown): boolean =>
  /^E[A-Z]+$/.test(String((Object(thrown) as { code?: unknown }).code));

/** Never rejects. */
async function receiptOf(appender: Appender | undefined, answer: Answer): Promise<CallReceipt> {
  try {
    return { appender, ...checkReceipt(await answer) };
  } catch (thrown) {
    return { appender, outcome: "retry", reason: reasonOf(thrown) };
  }
}

/** One round of giving events to appenders, and all that must then succeed. */
export class Round {
  readonly #requests: readonly [alone: SendRequest, beforeFailover: SendRequest];
  readonly #answers = new Map<Answer, Answered>();
  /** Of the appenders that gave no answer. */
  readonly #implied: (() => Promise<CallReceipt>)[] = [];
  /** For each appender that has been called. Undefined once its flush is planned, or if it only feeds others. */
  readonly #flushes = new Map<Appender, Flush | undefined>();
  /** Whether each appender has taken any event. */
  readonly #hasTaken = new Map<Appender, boolean>();
  /** Whether each event has been taken by all who were given it. */
  readonly #wasTaken = new Map<LogEvent, boolean>();
  /** Answers that an `append` gave after an await. They can only make the call fail. */
  readonly #late: Promise<CallReceipt>[] = [];
  #answer?: Answer;
  #isLogging = true;
  #hasSystemError = false;

  constructor(readonly deadline: number) {
    const timeoutMs = deadline - monotonicNow();
    const answer = (given: Answer): void => {
      if (this.#isLogging) this.#answer = given;
      else this.#late.push(receiptOf(undefined, given));
    };
    // An appender that never answers must leave a Failover's next one some time.
    this.#requests = [
      { timeoutMs, isCancelled: false, answer, sendThrough: sendImmediately },
      { timeoutMs: timeoutMs / 2, isCancelled: false, answer, sendThrough: sendImmediately },
    ];
  }

  /**
   * Does `work`, which must not throw, and what it leaves in asynchronous loggers, with nothing else in between. It resolves only once all
   * are done, so that no work outlasts a Worker's request. It fails unless appenders answer for `minAnswered` events.
   */
  async run(work: () => void, minAnswered = 0): Promise<CallReceipt> {
    const failure = this.#log(work);
    this.#isLogging = false;
    const answered = total(this.#answers.values(), ({ events }) => events);
    if (failure ?? answered < minAnswered) {
      this.#cancel();
      return failure ?? { outcome: "retry" };
    }
    const receipts = await Promise.all([
      ...[...this.#answers].map(([answer, about]) => this.#awaitAnswer(answer, about)),
      ...this.#implied.map((receipt) => receipt()),
    ]);
    receipts.push(...(await Promise.all(this.#late)));
    return receipts.find(({ outcome }) => outcome !== "delivered") ?? DELIVERED;
  }

  #cancel(): void {
    for (const request of this.#requests) Object.assign(request, { isCancelled: true });
    for (const [answer, { appender }] of this.#answers) void receiptOf(appender, answer);
  }

  /** Gives the failure, if there already is one. */
  #log(work: () => void): CallReceipt | undefined {
    drainWaiting();
    const flushQueues = watchQueues();
    let lost = losses.count;
    interceptAppends(this.#append.bind(this), () => {
      work();
      // If an appender throws for some events and takes others, those events are the cause, and would be again.
      if (!this.#hasSystemError && [...this.#wasTaken.values()].includes(true)) lost = losses.count;
      drainWaiting();
    });
    for (const flush of flushQueues()) this.#implied.push(() => receiptOf(undefined, flush(this.#timeLeft)));
    const [refuser] = [...this.#hasTaken].find(([, hasTaken]) => !hasTaken) ?? [];
    if (refuser && !this.#hasSystemError)
      return { appender: refuser, outcome: "refused", reason: "an appender threw for every event" };
    return losses.count === lost ? undefined : { outcome: "retry", reason: "events were lost on their way" };
  }

  get #timeLeft(): number {
    return Math.max(1, this.deadline - monotonicNow());
  }

  #append(appender: Appender, event: LogEvent, onFailure?: OnFailure): void | Promise<void> {
    const lost = losses.count;
    const outer = this.#answer;
    if (!this.#flushes.has(appender))
      this.#flushes.set(appender, appender.appenders ? undefined : flushForReceipt(appender));
    const flush = this.#flushes.get(appender);
    this.#answer = undefined;
    try {
      const result = appender.append(event, onFailure, this.#requests[onFailure ? 1 : 0]);
      this.#hasTaken.set(appender, true);
      if (losses.count !== lost) this.#wasTaken.set(event, false);
      else if (!this.#wasTaken.has(event)) this.#wasTaken.set(event, true);
      if (isPromise(result))
        this.#implied.push(() =>
          receiptOf(
            appender,
            Promise.resolve(result).then(() => DELIVERED),
          ),
        );
      if (!this.#noteAnswer(appender, onFailure) && flush) {
        this.#flushes.set(appender, undefined);
        this.#implied.push(() => receiptOf(appender, flush(this.#timeLeft)));
      }
      return result;
    } catch (thrown) {
      if (!onFailure) this.#wasTaken.set(event, false);
      if (!onFailure && !this.#hasTaken.has(appender)) this.#hasTaken.set(appender, false);
      this.#hasSystemError ||= isSystemError(thrown);
      throw thrown;
    } finally {
      this.#answer = outer;
    }
  }

  /** False if the appender gave none. */
  #noteAnswer(appender: Appender, onFailure?: OnFailure): boolean {
    if (!this.#answer) return false;
    const about = this.#answers.get(this.#answer) ?? { appender, failovers: [], events: 0 };
    if (!about.events++) this.#answers.set(this.#answer, about);
    if (onFailure) about.failovers.push(onFailure);
    return true;
  }

  async #awaitAnswer(answer: Answer, { appender, failovers, events }: Answered): Promise<CallReceipt> {
    const receipt = await receiptOf(appender, answer);
    if (receipt.outcome === "delivered" || failovers.length < events) return receipt;
    // Only another appender's answer can stand in for this one's.
    const next = await new Round(this.deadline).run(() => {
      for (const onFailure of failovers) onFailure(false);
    }, events);
    return next.outcome === "delivered" || next.appender ? next : receipt;
  }
}
