import { type Appender, type DeliveryCounts, NO_COUNTS } from "../../core/appending/appender.js";
import { acquireManager, type ManagerLease } from "../../core/appending/manager.js";
import { attemptAsync } from "../../core/safety/attempt.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import { type KnownOwnership } from "../../core/consent/owners.js";
import { withOriginsOnly } from "../../core/safety/secrets.js";
import { framingOf, total } from "../../delivery/batches/chunk.js";
import { DeliveryManager } from "../../delivery/delivery-manager.js";
import type { DeliverySettings } from "../../delivery/delivery-settings.js";
import { hasLastingTimers } from "../../delivery/drivers/host.js";
import { DEFAULT_QUEUE, sourceOf } from "../../delivery/queues/queue-source.js";
import type { Transport } from "../../delivery/sending/transport.js";
import { createJsonLines } from "../../layouts/create-json-lines.js";
import { hasOwnSite, setTimer } from "../../platform.js";
import type { Outputs } from "../../plugins/define-plugin.js";
import type { deliveryOptions } from "./delivery-options.js";
import { collectorOf, destinationOf } from "./destination.js";
import { ownershipOf } from "./owner.js";

/** How soon the backlog of an owner who has come back is noticed, if nothing is logged. */
const OWNER_POLL_MS = 5000;
/** Beyond that, the queue of the owner who left first is closed. */
const MAX_OPEN_OWNERS = 8;

/** An appender that queues its events and sends them in batches. */
export interface DeliveringAppender extends Appender {
  /** Its transport's destination. */
  readonly url: string;
  /** What its backlog is found by: `queue` and the queue's name if that has one, or else `url`. */
  readonly identity?: string;
  /** Gives whose events these are, if it has that option. */
  readonly owner?: () => unknown;
  /** What owns the queue, once started. It stays the same object while configurations keep the destination. */
  readonly manager?: object;
  /** Tells the collector of events that were lost, and counted, on their way here. `reason` is a word or two for `fields.reasons`. */
  reportDrops?(events: number, reason?: string): void;
  getCounts(): DeliveryCounts;
  /** Looks at the queue afresh. It never rejects. */
  describeQueue?(): Promise<{
    /** Where its events are now: `memory`, `indexeddb`, `disk` or `key-value`. While storage fails, that is `memory`. */
    storage: string;
    /** How many events wait, with those that other tabs and earlier visits have left. */
    depth: number;
    /** How long the oldest has waited. Undefined if none does. */
    oldestAgeMs?: number;
    /** As in `getCounts`. */
    dropped: number;
  }>;
}

type Options = Outputs<typeof deliveryOptions> & { readonly name?: string };

/** Makes an appender that queues its events and hands them to `transport` in batches. Each owner has a queue. */
export function deliveringAppender(options: Options, transport: Transport): DeliveringAppender {
  const { layout = createJsonLines(), owner, configuration } = options;
  const { destination: url, send, maxEvents = Infinity, maxBytes = Infinity } = Object(transport) as Partial<Transport>;
  if (!send || typeof url !== "string") throw new Error("its transport needs destination and send");
  const queue = sourceOf(options.queue ?? DEFAULT_QUEUE);
  const { lacksSecrets } = configuration;
  // A memory queue is one application's anyway, and a name says by itself who shares a queue.
  const fileUrl = queue.kind === "memory" || queue.name !== undefined ? undefined : configuration.fileUrl;
  const settings: DeliverySettings = {
    label: withOriginsOnly(url) + (options.name ? ` (${options.name})` : ""),
    layout,
    queue,
    transport,
    framing: framingOf(layout.batchFraming ?? layout),
    batch: { events: Math.min(options.batchSize, maxEvents), bytes: Math.min(options.batchBytes, maxBytes) },
    batchDelayMs: options.batchDelay,
    flushLevel: options.flushLevel,
    timeoutMs: options.timeout,
    lacksSecrets,
  };
  /** By the owner's hash, the current one last. */
  const leases = new Map<string | undefined, ManagerLease<DeliveryManager>>();
  let collector: string | undefined;
  let ownership: KnownOwnership | undefined;
  let current: { readonly hash?: string; readonly manager: DeliveryManager } | undefined;
  let stopPolling: (() => void) | undefined;

  function open(collector: string, hash?: string): DeliveryManager {
    const destination = destinationOf(collector, fileUrl, hash);
    const isKnown = transport.credentials !== undefined && !lacksSecrets;
    const own: DeliverySettings = {
      ...settings,
      owner: hash,
      credentials: isKnown ? fingerprint([collector, transport.credentials, hash].join()) : "-",
      ownersTurn: ownership && (() => (ownership?.look().hash === hash ? Number(ownership?.turn) : 0)),
    };
    const lease =
      leases.get(hash) ??
      // The number keeps out the managers of releases whose settings differ.
      acquireManager(`delivery 2 ${queue.kind} ${destination}`, () => new DeliveryManager(destination, own));
    leases.delete(hash);
    leases.set(hash, lease);
    for (const [oldHash, old] of leases)
      if (leases.size > MAX_OPEN_OWNERS && leases.delete(oldHash)) void old.release(1);
    lease.manager.configure(own);
    if (hasOwnSite && ownership && !lacksSecrets) queue.onOwner?.(collector, ownership, transport);
    return lease.manager;
  }

  function manager(): DeliveryManager {
    if (!collector) throw new Error("it has not been started");
    const hash = ownership?.look().hash;
    if (!current || hash !== current.hash) current = { hash, manager: open(collector, hash) };
    return current.manager;
  }

  function poll(): void {
    manager().resume();
    stopPolling = setTimer(poll, OWNER_POLL_MS);
  }

  const forEachLease = async (work: (lease: ManagerLease<DeliveryManager>) => unknown): Promise<void> => {
    await Promise.all([...leases.values()].map(work));
  };

  const appender: DeliveringAppender = {
    url,
    identity: queue.name === undefined ? url : `queue ${queue.name}`,
    layout,
    owner,
    flushesItself: true,
    get manager() {
      return current?.manager;
    },
    start(host) {
      collector = collectorOf(appender, host);
      ownership = owner && ownershipOf(collector, owner);
      current = undefined;
      leases.clear();
      manager();
      if (owner && hasLastingTimers) poll();
    },
    append(event, onFailure, receiptRequest) {
      const target = event.isRecovered && owner && collector ? open(collector, fingerprint("")) : manager();
      target.append(event, onFailure, receiptRequest);
    },
    reportDrops(events, reason = "unknown") {
      manager().reportDrops(events, reason);
    },
    flush(timeoutMs) {
      if (stopPolling) manager();
      return forEachLease((lease) => lease.manager.flush(timeoutMs));
    },
    async stop(timeoutMs) {
      stopPolling?.();
      stopPolling = undefined;
      await forEachLease((lease) => lease.release(timeoutMs));
      const closing = attemptAsync("A transport", async () => {
        // A manager that the next configuration keeps may be awaiting this transport's receipt.
        await forEachLease((lease) => lease.manager.sender.sending);
        await transport.close?.();
      });
      // Until it has stopped, a replaced appender would count that manager's events a second time.
      if (!timeoutMs) await closing;
    },
    async describeQueue() {
      // What is still gathering has only just been logged.
      let oldestAt = Date.now();
      let storage = "memory";
      for (const { manager } of leases.values()) {
        let queuedAt: number;
        [storage, queuedAt] = await manager.sender.queue.describe();
        oldestAt = Math.min(oldestAt, queuedAt);
      }
      const { queued, dropped } = appender.getCounts();
      return { storage, depth: queued, oldestAgeMs: queued ? Date.now() - oldestAt : undefined, dropped };
    },
    getCounts() {
      const sum = (key: Exclude<keyof DeliveryCounts, "lastError">): number =>
        total(leases.values(), ({ manager }) => manager.counts[key]);
      return {
        ...(current?.manager.counts ?? NO_COUNTS),
        queued: sum("queued"),
        delivered: sum("delivered"),
        unconfirmed: sum("unconfirmed"),
        dropped: sum("dropped"),
      };
    },
  };
  return appender;
}
