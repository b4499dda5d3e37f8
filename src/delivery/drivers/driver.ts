import type { DeliveryCounts, OnFailure } from "../../core/appending/appender.js";
import type { Chunk } from "../batches/chunk.js";
import type { FeedbackDamper } from "../schedulers/feedback-damper.js";
import type { Scheduler } from "../schedulers/scheduler.js";
import type { DeliverySettings } from "../delivery-settings.js";
import type { Sender } from "../sending/sender.js";
import type { LifecycleEvent } from "../../platform.js";

/** What a driver uses of a DeliveryManager. */
export interface Delivery {
  readonly settings: DeliverySettings;
  readonly sender: Sender;
  readonly damper: FeedbackDamper;
  readonly counts: DeliveryCounts;
  readonly isHeld: boolean;
  /** Moves what is still gathering into the queue. */
  seal(): void;
  flush(timeoutMs: number): Promise<void>;
  warnOfLeftovers(): void;
}

/** Fits delivery to the life of its host: a page, a process or a request. */
export interface Driver {
  readonly scheduler: Scheduler;
  /** Whether the host is going away, so that only the driver may send. */
  isLeaving?(): boolean;
  /** Whether the host is sure to say when it is left, so that events may gather before they are stored. */
  mayDelayWrite?(isWaiting: boolean): boolean;
  /** For a Failover's callback, which is called later. */
  bindFailover?(onFailure: OnFailure): OnFailure;
  /** An event has been added to the open chunk. */
  onWritten?(writer: { seal(): void }): void;
  /** `bytesSinceSent` includes the chunk's. */
  onQueued?(chunk: Chunk, bytesSinceSent: number): void;
  onFailure?(): void;
  /** `retired` resolves when the last attempts of a replaced appender are over. */
  onRetiring?(retired: Promise<void>): void;
  onLifecycle?(event: LifecycleEvent): void;
}
