import type { Level } from "../api/level.js";
import { status } from "../api/status.js";
import type { DeliveryCounts } from "../core/appending/appender.js";
import { losses } from "../core/safety/losses.js";
import { attempt } from "../core/safety/attempt.js";
import type { LogEvent } from "../core/events/log-event.js";
import type { Manager } from "../core/appending/manager.js";
import { sleep } from "../core/safety/time-limit.js";
import { isHidden, isProcess, type LifecycleEvent, onLifecycle, waitUntil } from "../platform.js";
import type { Chunk } from "./batches/chunk.js";
import { ChunkWriter } from "./batches/chunk-writer.js";
import { consent } from "./consent.js";
import { CourierSchedule } from "./schedules/courier-schedule.js";
import { drain } from "./schedules/drain.js";
import { ExitFlush } from "./schedules/exit-flush.js";
import { FailureWatchers } from "./sending/failure-watchers.js";
import { eventsWere, type Queue, type QueueLimits, type QueueSpec } from "./queues/queue.js";
import type { Schedule } from "./schedules/schedule.js";
import type { SenderSettings } from "./sending/flight.js";
import { sendLast } from "./sending/send-last.js";
import { Sender } from "./sending/sender.js";
import { TimerSchedule } from "./schedules/timer-schedule.js";

/** A lease outlasts the request that it covers by this much. */
const LEASE_MARGIN_MS = 2000;
const HELD_POLL_MS = 100;
/** A queue drops whole chunks, so each is a small part of it. */
const CHUNKS_PER_QUEUE = 16;

export interface DeliverySettings extends SenderSettings {
  readonly queue: QueueSpec;
  readonly batchDelayMs: number;
  readonly flushLevel: Level;
  /** True for a stored configuration that lacks its headers: events are queued, and wait for the real one. */
  readonly lacksSecrets?: boolean;
}

function limitsOf({ queue, timeoutMs }: DeliverySettings): QueueLimits {
  return { maxBytes: queue.maxBytes, maxAgeMs: queue.maxAgeMs, loanMs: timeoutMs + LEASE_MARGIN_MS };
}

/** Owns one destination's queue, and joins it to a sender, a schedule and the life of the page or process. */
export class DeliveryManager implements Manager {
  #settings: DeliverySettings;
  readonly #limits: QueueLimits;
  readonly #queue: Queue;
  readonly #sender: Sender;
  readonly #schedule: Schedule;
  readonly #exitFlush?: ExitFlush;
  readonly #watchers = new FailureWatchers();
  readonly #writer = new ChunkWriter(
    (chunk) => {
      this.#enqueue(chunk);
    },
    () => this.#queue.whenReady?.(),
  );
  readonly #stopListening: () => void;
  #isLeaving = false;
  #isStopped = false;
  #isUrgent = false;
  #isPrepared = false;
  #gathered = { events: 0, bytes: 0 };

  constructor(destination: string, settings: DeliverySettings) {
    this.#settings = settings;
    this.#limits = limitsOf(settings);
    this.#queue = settings.queue.open(destination, this.#limits);
    this.#sender = new Sender(this.#queue, settings, {
      isPaused: () => this.#isHeld || this.#isLeaving || this.#isStopped,
      onSent: (chunks) => {
        this.#gathered = { events: 0, bytes: 0 };
        this.#watchers.forget(chunks, this.#queue.size);
      },
      onFailure: () => {
        this.#watchers.notify();
      },
    });
    this.#schedule = waitUntil
      ? new CourierSchedule(
          this.#sender,
          waitUntil,
          () => this.#settings.batchDelayMs,
          () => {
            this.#warnOfLeftovers();
          },
        )
      : new TimerSchedule(this.#sender);
    if (isProcess) this.#exitFlush = new ExitFlush(this.#sender, (timeoutMs) => this.flush(timeoutMs));
    this.#stopListening = onLifecycle((event) => {
      attempt("Delivery", () => {
        this.#onLifecycle(event);
      });
    });
    consent.deliverers.add(this);
  }

  get #isHeld(): boolean {
    return consent.isHeld || consent.discardings > 0 || !!this.#settings.lacksSecrets;
  }

  get counts(): DeliveryCounts {
    const { delivered, unconfirmed, lastError } = this.#sender;
    return {
      queued: this.#queue.size + this.#writer.size,
      delivered,
      unconfirmed,
      dropped: this.#queue.dropped,
      lastError,
    };
  }

  /** Takes on the settings of a new configuration, keeping the backlog. */
  configure(settings: DeliverySettings): void {
    this.#writer.seal();
    this.#settings = this.#sender.settings = settings;
    this.#isPrepared = false;
    Object.assign(this.#limits, limitsOf(settings));
    if (this.#queue.isDurable || this.#queue.size) this.resume();
  }

  append(event: LogEvent, onFailure?: () => void): void {
    const { layout, framing, batch, flushLevel } = this.#settings;
    const maxBytes = Math.min(batch.bytes, this.#limits.maxBytes / CHUNKS_PER_QUEUE);
    this.#writer.add(layout.format(event), framing, batch.events, maxBytes);
    this.#isUrgent ||= event.level.isAtLeast(flushLevel);
    if (!onFailure || this.#isHeld) return;
    if (this.#sender.backoff.isFailing) onFailure();
    else this.#watchers.watch(onFailure);
  }

  #enqueue(chunk: Chunk): void {
    const { batch, batchDelayMs } = this.#settings;
    this.#queue.add(chunk);
    this.#watchers.assign(chunk);
    this.#exitFlush?.onEvents();
    // A closing page cannot wait for a token, so one is fetched with the first event.
    if (!waitUntil) this.#prepare();
    if (this.#isLeaving) this.#sendLast();
    const isFull =
      (this.#gathered.events += chunk.records.length) >= batch.events ||
      (this.#gathered.bytes += chunk.bytes) >= batch.bytes;
    this.#schedule.wake(this.#isUrgent || isFull ? 0 : batchDelayMs);
    this.#isUrgent = false;
  }

  resume(): void {
    this.#schedule.wake(0);
  }

  async discard(): Promise<void> {
    this.#writer.seal();
    this.#sender.recall();
    await this.#queue.clear();
  }

  flush(timeoutMs: number, keepAlive = true): Promise<void> {
    this.#writer.seal();
    return drain(this.#sender, this.#schedule, timeoutMs, keepAlive);
  }

  async #retire(timeoutMs: number): Promise<void> {
    // Consent may yet be given.
    for (; this.#isHeld && this.#queue.size && !this.#queue.isDurable && timeoutMs > 0; timeoutMs -= HELD_POLL_MS) {
      await sleep(HELD_POLL_MS);
    }
    await this.flush(timeoutMs, false);
  }

  async stop(timeoutMs: number): Promise<void> {
    this.#writer.seal();
    if (timeoutMs) {
      const retired = this.#retire(timeoutMs);
      waitUntil?.(() => retired);
      await retired;
    }
    this.#isStopped = true;
    this.#stopListening();
    consent.deliverers.delete(this);
    this.#schedule.pause();
    this.#sender.recall();
    await this.#queue.settled?.();
    this.#queue.close?.();
    if (this.#queue.isDurable || !this.#queue.size) return;
    this.#warnOfLeftovers();
    this.#watchers.notify();
    // A retired appender's counts are no longer asked for.
    if (timeoutMs) losses.count += this.#queue.size;
    else await this.#queue.clear();
  }

  #onLifecycle(event: LifecycleEvent): void {
    if (this.#isStopped) return;
    const { backoff } = this.#sender;
    this.#writer.seal();
    if (event === "suspending" || event === "closing") {
      this.#isLeaving = true;
      this.#isPrepared = false;
      this.#schedule.pause();
      this.#queue.setLeaving?.(true);
      this.#sender.recall(true);
      this.#sendLast();
    } else if (event === "idle") {
      void this.#exitFlush?.run();
    } else if (event === "exiting") {
      if (this.counts.queued) this.#warnOfLeftovers();
    } else {
      if (event === "resumed") this.#queue.setLeaving?.((this.#isLeaving = false));
      // On a phone, being hidden may be the last that a page hears.
      if (event === "online" || (isHidden() && !backoff.askedWaitMs)) backoff.reset();
      this.resume();
    }
  }

  #sendLast(): void {
    if (this.#isHeld || !(this.#queue.size || this.#queue.dropped)) return;
    this.#prepare();
    sendLast(this.#sender);
  }

  #prepare(): void {
    if (this.#isHeld || this.#isPrepared) return;
    this.#isPrepared = true;
    this.#settings.transport.prepare?.().catch(() => undefined);
  }

  #warnOfLeftovers(): void {
    const reason = this.#isHeld
      ? "delivery is held"
      : (this.#sender.lastError ?? "there was no time. Await flush() first");
    status.error(`${eventsWere(this.counts.queued)} not delivered to ${this.#settings.label}: ${reason}.`);
  }
}
