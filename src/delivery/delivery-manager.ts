import { Level } from "../api/level.js";
import { status } from "../api/status.js";
import type { DeliveryCounts, OnFailure } from "../core/appending/appender.js";
import type { Manager } from "../core/appending/manager.js";
import type { LogEvent } from "../core/events/log-event.js";
import { attempt } from "../core/safety/attempt.js";
import { losses } from "../core/safety/losses.js";
import { joinOtherRealms } from "../core/consent/other-realms.js";
import { isErased } from "../core/consent/owners.js";
import { sleep } from "../core/safety/time-limit.js";
import { hasOwnSite, onLifecycle } from "../platform.js";
import { type Chunk, keptRecord } from "./batches/chunk.js";
import { ChunkWriter } from "./batches/chunk-writer.js";
import { EchoTrap } from "./batches/echo-trap.js";
import { consent } from "../core/consent/consent.js";
import { type DeliverySettings, limitsOf } from "./delivery-settings.js";
import type { Delivery, Driver } from "./drivers/driver.js";
import { createDriver, mayAwaitReceipts } from "./drivers/host.js";
import { AskedWait } from "./queues/asked-wait.js";
import { eventsWere, type Queue, type QueueLimits } from "./queues/queue.js";
import { drain } from "./schedulers/drain.js";
import { FeedbackDamper } from "./schedulers/feedback-damper.js";
import { FailureWatchers } from "./sending/failure-watchers.js";
import type { SendRequest } from "./sending/immediate-send.js";
import { Sender } from "./sending/sender.js";

const HELD_POLL_MS = 100;
/** A queue drops whole chunks, so each is a small part of it. */
const CHUNKS_PER_QUEUE = 16;

interface Entry {
  readonly record: Chunk["records"][number];
  readonly framing?: Chunk["framing"];
  readonly level: Level;
  readonly onFailure?: () => void;
}

/** Owns one destination's queue, and joins it to a sender and to the driver of its host. */
export class DeliveryManager implements Manager, Delivery {
  settings: DeliverySettings;
  readonly #limits: QueueLimits;
  readonly #queue: Queue;
  readonly sender: Sender;
  readonly damper: FeedbackDamper;
  readonly #watchers = new FailureWatchers();
  readonly #trap = new EchoTrap<Entry>(this.#write.bind(this), (echo) => {
    this.#queue.countDrops({ echo });
  });
  readonly #writer = new ChunkWriter(this.#enqueue.bind(this), () => this.#queue.whenReady?.());
  readonly #driver: Driver;
  readonly #stopListening: () => void;
  #isStopped = false;
  #isUrgent = false;
  /** The queue counts these among its drops. */
  #erased = 0;
  #gathered = { events: 0, bytes: 0 };

  constructor(destination: string, settings: DeliverySettings) {
    const wait = new AskedWait(destination);
    if (hasOwnSite) joinOtherRealms();
    this.settings = settings;
    this.#limits = limitsOf(settings);
    this.#queue = settings.queue.open(destination, this.#limits, wait);
    this.sender = new Sender(this.#queue, wait, settings, {
      isPaused: () => this.isHeld || !!this.#driver.isLeaving?.() || this.#isStopped,
      onSent: (chunks) => {
        this.#gathered = { events: 0, bytes: 0 };
        this.#watchers.forget(chunks, this.#queue.size);
      },
      onFailure: () => {
        this.#watchers.notify();
        this.#driver.onFailure?.();
      },
    });
    this.damper = new FeedbackDamper(this.sender);
    this.#driver = createDriver(this);
    this.#stopListening = onLifecycle((event) => {
      if (!this.#isStopped) attempt("Delivery", () => this.#driver.onLifecycle?.(event));
    });
    consent.deliverers.add(this);
  }

  get isHeld(): boolean {
    const { lacksSecrets, ownersTurn } = this.settings;
    return consent.isHeld || consent.discardings > 0 || !!(consent.asking ?? lacksSecrets) || ownersTurn?.() === 0;
  }

  get counts(): DeliveryCounts {
    const { delivered, unconfirmed, lastError } = this.sender;
    const queued = this.#queue.size + this.#writer.size + this.#trap.size;
    return { queued, delivered, unconfirmed, dropped: this.#queue.dropped + this.#trap.lost - this.#erased, lastError };
  }

  /** Takes on the settings of a new configuration, keeping the backlog. */
  configure(settings: DeliverySettings): void {
    this.seal();
    this.settings = this.sender.settings = settings;
    this.sender.planner.reset();
    Object.assign(this.#limits, limitsOf(settings));
    this.#queue.configure?.(settings.queue);
    if (this.#queue.isDurable || this.#queue.size) this.resume();
  }

  append(event: LogEvent, onFailure?: OnFailure, receiptRequest?: SendRequest): void {
    const { layout, transport } = this.settings;
    if (transport.isFedBack?.()) {
      this.#trap.lost++;
      onFailure?.();
      return;
    }
    if (mayAwaitReceipts && receiptRequest?.sendThrough) {
      receiptRequest.sendThrough(this.sender, event, receiptRequest, this.resume.bind(this));
      return;
    }
    const isFailing = onFailure && this.sender.backoff.isFailing && !this.isHeld;
    this.#trap.add({
      record: keptRecord(layout.format(event)),
      framing: layout.framingFor?.(event),
      level: event.level,
      onFailure: isFailing ? undefined : onFailure && (this.#driver.bindFailover?.(onFailure) ?? onFailure),
    });
    if (isFailing) onFailure();
  }

  /** Tells the collector of events that were lost, and counted, before they got here. */
  reportDrops(events: number, reason: string): void {
    this.#queue.report({ [reason]: events });
    this.resume();
  }

  #write({ record, level, onFailure, framing = this.settings.framing }: Entry): void {
    const { batch, batchDelayMs, flushLevel, queue } = this.settings;
    const isUrgent = level.isAtLeast(flushLevel);
    const isMinor = hasOwnSite && queue.writeDelayMs && !isUrgent && !level.isAtLeast(Level.ERROR);
    const mayWait = isMinor && this.#driver.mayDelayWrite?.(this.#writer.isWaiting);
    const maxBytes = Math.min(batch.bytes, this.#limits.maxBytes / CHUNKS_PER_QUEUE);
    this.#writer.add(record, framing, batch.events, maxBytes, mayWait ? Math.min(queue.writeDelayMs, batchDelayMs) : 0);
    this.#isUrgent ||= isUrgent;
    if (onFailure && !this.isHeld) this.#watchers.watch(onFailure);
    this.#driver.onWritten?.(this.#writer);
  }

  seal(): void {
    if (!this.settings.transport.isFedBack?.()) this.#trap.release();
    this.#writer.seal();
  }

  #enqueue(chunk: Chunk): void {
    const { batch, batchDelayMs } = this.settings;
    // One record that is refused alone must not make the next wait out its back-off.
    if (this.#queue.size === 1 && this.sender.lastVerdict === "refused") this.sender.backoff.until = 0;
    this.#queue.add(chunk);
    this.#watchers.assign(chunk);
    this.damper.noteQueued(chunk.records.length);
    const events = (this.#gathered.events += chunk.records.length);
    const bytes = (this.#gathered.bytes += chunk.bytes);
    this.#driver.onQueued?.(chunk, bytes);
    const isFull = events >= batch.events || bytes >= batch.bytes;
    this.#driver.scheduler.wake(this.#isUrgent || isFull ? 0 : batchDelayMs);
    this.#isUrgent = false;
  }

  resume(): void {
    this.#driver.scheduler.wake(0);
  }

  async discard(): Promise<void> {
    this.seal();
    this.sender.cancel();
    this.sender.planner.reset();
    await this.#queue.clear();
  }

  async erase(owner: string): Promise<number> {
    const before = this.#queue.dropped;
    if (isErased(owner, this.settings.owner)) await this.discard();
    const events = this.#queue.dropped - before;
    this.#erased += events;
    return events;
  }

  async flush(timeoutMs: number, keepAlive = true): Promise<void> {
    this.seal();
    this.damper.reset();
    if (hasOwnSite && consent.asking) await consent.asking;
    return drain(this.sender, this.#driver.scheduler, timeoutMs, keepAlive);
  }

  async #retire(timeoutMs: number): Promise<void> {
    // Consent may yet be given.
    for (; this.isHeld && this.#queue.size && !this.#queue.isDurable && timeoutMs > 0; timeoutMs -= HELD_POLL_MS) {
      await sleep(HELD_POLL_MS);
    }
    await this.flush(timeoutMs, false);
  }

  async stop(timeoutMs: number): Promise<void> {
    this.seal();
    if (timeoutMs) {
      const retired = this.#retire(timeoutMs);
      this.#driver.onRetiring?.(retired);
      await retired;
    }
    this.#isStopped = true;
    this.#stopListening();
    consent.deliverers.delete(this);
    this.seal();
    this.#driver.scheduler.pause();
    this.sender.cancel();
    await this.#queue.settled?.(true);
    this.#queue.close?.();
    if (this.#queue.isDurable || !this.#queue.size) return;
    this.warnOfLeftovers();
    this.#watchers.notify();
    // A retired appender's counts are no longer asked for.
    if (timeoutMs) losses.count += this.#queue.size;
    else await this.#queue.clear();
  }

  warnOfLeftovers(): void {
    const { queued, lastError } = this.counts;
    const isEcho = queued === this.#trap.size;
    const lack = isEcho ? "it was the last request that caused them" : "there was no time. Await flush() first";
    const reason = this.isHeld ? "delivery is held" : (lastError ?? lack);
    status.error(`${eventsWere(queued)} not delivered to ${this.settings.label}: ${reason}.`);
  }
}
