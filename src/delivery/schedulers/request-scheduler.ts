import { type Consumer, consumers } from "../../core/safety/consumer.js";
import { sleep } from "../../core/safety/time-limit.js";
import { monotonicNow, setTimer } from "../../platform.js";
import { ConsumerLoop } from "./consumer-loop.js";
import type { Scheduler } from "./scheduler.js";
import type { Outcome, Sender } from "../sending/sender.js";

/** A request may go on for 30 seconds after its response, and the last attempt needs some of them. */
const LOOP_LIFE_MS = 20_000;
/** A loop takes on new events only while most of its time, and of its request's subrequests, is left. */
const ACCEPTING_MS = 5000;
const ACCEPTING_ATTEMPTS = 4;
const POLL_MS = 50;
const MAX_STANDBYS = 64;
/** A loop that is this late has died with its request. */
const OVERDUE_MS = 500;
/** How long after its last event a Durable Object is kept awake for what is still queued. */
const PERSISTENCE_MS = 300_000;

interface SendLoop {
  readonly startedAt: number;
  /** When it will next do something, if it is alive. */
  dueAt: number;
  standbys: number;
  isDone?: boolean;
}

/**
 * For Workers, where timers and promises die with their request. An event's request starts a send loop under
 * `waitUntil`, or stands by for one that is about. Loops share only plain data, and each fact in it expires.
 */
export class RequestScheduler implements Scheduler {
  #accepting?: SendLoop;
  #busyUntil = 0;
  #quietUntil = 0;
  #wokenAt = 0;
  readonly #inConsumers: ConsumerLoop;

  constructor(
    readonly sender: Sender,
    readonly waitUntil: (work: () => Promise<unknown>) => boolean,
    readonly batchDelayMs: () => number,
    /** Told when the time is up and events are still queued, for a later request that may never come. */
    readonly onLeftovers: () => void,
  ) {
    this.#inConsumers = new ConsumerLoop(sender, this.attempt.bind(this), () => this.#gatherMs);
  }

  wake(): void {
    this.#wokenAt = monotonicNow();
    const consumer = consumers.current?.();
    if (!consumer) this.#dispatch();
    else if (!this.#inConsumers.serving.has(consumer) && this.waitUntil(() => this.#serve(consumer)))
      this.#inConsumers.serving.add(consumer);
  }

  #dispatch(): void {
    if (this.sender.listener.isPaused()) return;
    const current = this.#accepting;
    const now = monotonicNow();
    if (current && now < current.startedAt + ACCEPTING_MS) {
      if (current.standbys++ < MAX_STANDBYS) this.waitUntil(() => this.#standBy(current));
      return;
    }
    const loop = { startedAt: now, dueAt: now, standbys: 0 };
    if (this.waitUntil(() => this.#run(loop))) this.#accepting = loop;
  }

  pause(): void {
    this.#accepting = undefined;
  }

  async attempt(timeoutMs = this.sender.settings.timeoutMs): Promise<Outcome> {
    if (monotonicNow() < this.#busyUntil) return "busy";
    // The request that was sending may have been ended before it had an answer.
    this.sender.cancel();
    const until = (this.#busyUntil = monotonicNow() + timeoutMs + POLL_MS);
    const outcome = await this.sender.attempt(timeoutMs);
    if (this.#busyUntil === until) this.#busyUntil = 0;
    return outcome;
  }

  /** Events gather before they are sent, so that a request that logs steadily makes few subrequests. */
  get #gatherMs(): number {
    const { queue, settings } = this.sender;
    return queue.size >= settings.batch.events ? 0 : Math.min(this.batchDelayMs(), ACCEPTING_MS);
  }

  async #run(loop: SendLoop): Promise<void> {
    const { backoff, listener, queue, settings } = this.sender;
    const deadline = loop.startedAt + LOOP_LIFE_MS;
    let attempts = 0;
    for (let waitMs = this.#gatherMs; (loop.dueAt = monotonicNow() + Math.max(waitMs, backoff.waitMs)) < deadline;) {
      if (loop.dueAt > monotonicNow()) await sleep(loop.dueAt - monotonicNow());
      // A newer loop has more time left.
      if (listener.isPaused() || (this.#accepting ?? loop) !== loop) break;
      loop.dueAt = monotonicNow() + settings.timeoutMs;
      const outcome = backoff.waitMs > 1 ? "busy" : await this.attempt();
      if (outcome === "empty") break;
      if (outcome !== "busy" && ++attempts >= ACCEPTING_ATTEMPTS && this.#accepting === loop) this.pause();
      waitMs = outcome === "busy" ? POLL_MS : outcome === "sent" && queue.size ? this.#gatherMs : 0;
    }
    loop.isDone = true;
    if (this.#accepting === loop) this.pause();
    if (!this.#hasLeftovers) return;
    this.#warn();
    // Outside `waitUntil` a timer dies with its request. In a Durable Object, which may get no further event, it fires.
    if (monotonicNow() + backoff.waitMs < this.#wokenAt + PERSISTENCE_MS)
      setTimer(this.#dispatch.bind(this), backoff.waitMs);
  }

  async #serve(consumer: Consumer): Promise<void> {
    await this.#inConsumers.run(consumer);
    this.#inConsumers.serving.delete(consumer);
    if (this.#hasLeftovers) this.#warn();
  }

  get #hasLeftovers(): boolean {
    return this.sender.queue.size > 0 && !this.#accepting && !this.sender.listener.isPaused();
  }

  #warn(): void {
    if (monotonicNow() < this.#quietUntil) return;
    this.#quietUntil = monotonicNow() + ACCEPTING_MS;
    this.onLeftovers();
  }

  async #standBy(loop: SendLoop): Promise<void> {
    do await sleep(OVERDUE_MS);
    while (!loop.isDone && monotonicNow() < loop.dueAt + OVERDUE_MS);
    if (loop.isDone) return;
    loop.isDone = true;
    if (this.#accepting === loop) this.pause();
    this.#dispatch();
  }
}
