import { type Appender, type DeliveryCounts, NO_COUNTS } from "../../core/appending/appender.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import type { Layout } from "../../core/appending/layout.js";
import { acquireManager, type ManagerLease } from "../../core/appending/manager.js";
import { withOriginsOnly } from "../../core/safety/secrets.js";
import { jsonLinesLayout } from "../../layouts/json-lines-layout.js";
import type { Outputs } from "../../plugins/define-plugin.js";
import { levelOption } from "../../plugins/level-option.js";
import { booleanOption, elementOption, required } from "../../plugins/option.js";
import { countOption, durationOption, sizeOption } from "../../plugins/quantity-options.js";
import { configurationOption } from "../../plugins/structure-options.js";
import { collectorUrlOption, lacksSite, urlOption } from "../../plugins/url-option.js";
import { framingOf, total } from "../../delivery/batches/chunk.js";
import { DeliveryManager } from "../../delivery/delivery-manager.js";
import type { DeliverySettings } from "../../delivery/delivery-settings.js";
import type { QueueSpec } from "../../delivery/queues/queue.js";
import { memoryQueue } from "../../delivery/queues/memory-queue.js";
import type { Transport } from "../../delivery/sending/transport.js";
import { hasOwnSite, setTimer, waitUntil } from "../../platform.js";
import { collectorOf, destinationOf } from "./destination.js";
import { ownerOption, type Ownership, ownershipOf } from "./owner.js";
import { sitelessAppender } from "./siteless-appender.js";

/** How soon the backlog of an owner who has come back is noticed, if nothing is logged. */
const OWNER_POLL_MS = 5000;
/** Beyond that, the queue of the owner who left first is closed. */
const MAX_OPEN_OWNERS = 8;

/** The options of every appender that queues its events and sends them in batches. */
export const batchOptions = {
  /** Without one, JsonLinesLayout. */
  layout: elementOption<Layout>("layout"),
  /** Where events wait. Without one, MemoryQueue. */
  queue: elementOption<QueueSpec>("queue"),
  /** The most events in one request. */
  batchSize: countOption(500),
  /** The most bytes of events in one request. A larger event goes alone. */
  batchBytes: sizeOption("256KB"),
  /** How long an event waits for others to share its request. */
  batchDelay: durationOption("1s", 0),
  /** An event of this level or more severe does not wait. */
  flushLevel: levelOption("ERROR"),
  /** How long a request may take, with any function that gives its headers. */
  timeout: { ...durationOption("10s"), aliases: ["readTimeoutMillis"] },
  configuration: configurationOption(),
};

/** The options of every appender that sends its batches to a URL. */
export const deliveryOptions = {
  /** Where events go. In a fetched file it is relative to that file. */
  url: required(hasOwnSite ? urlOption() : collectorUrlOption()),
  /** Whose events these are: text, or in code a function. They are sent only while that owner is the current one. */
  owner: ownerOption(),
  /** Takes a 2xx answer for a receipt even if it is an HTML page. */
  acceptHtml: booleanOption(false),
  ...batchOptions,
};

/** An appender that queues its events and sends them in batches. */
export interface DeliveringAppender extends Appender {
  readonly url: string;
  /** @internal The name of its queue, or else its URL. */
  readonly identity: string;
  /** @internal What owns the queue. It stays the same object while configurations keep the destination. */
  readonly manager: object | undefined;
  /** @internal Tells the collector of events that were lost, and counted, on their way here. */
  reportDrops(events: number): void;
  getCounts(): DeliveryCounts;
}

type Options = Outputs<typeof batchOptions> &
  Partial<Outputs<typeof deliveryOptions>> & { readonly url: string; readonly name?: string };

/** Makes an appender that queues its events and hands them to `transport` in batches. Each owner has a queue. */
export function deliveringAppender(options: Options, transport: Transport): DeliveringAppender {
  const { url, layout = jsonLinesLayout(), queue = memoryQueue(), owner, configuration } = options;
  if (!hasOwnSite && lacksSite(url)) return { ...sitelessAppender(url), url, identity: url };
  const { lacksSecrets } = configuration;
  // A memory queue is one application's anyway, and a name says by itself who shares a queue.
  const fileUrl = queue.kind === "memory" || queue.name !== undefined ? undefined : configuration.fileUrl;
  const settings: DeliverySettings = {
    label: withOriginsOnly(url) + (options.name ? ` (${options.name})` : ""),
    layout,
    queue,
    transport,
    framing: framingOf(layout.batchFraming ?? layout),
    batch: { events: options.batchSize, bytes: options.batchBytes },
    batchDelayMs: options.batchDelay,
    flushLevel: options.flushLevel,
    timeoutMs: options.timeout,
    acceptsHtml: options.acceptHtml,
    lacksSecrets,
  };
  /** By the owner's hash, the current one last. */
  const leases = new Map<string | undefined, ManagerLease<DeliveryManager>>();
  let collector: string | undefined;
  let ownership: Ownership | undefined;
  let current: { readonly hash?: string; readonly manager: DeliveryManager } | undefined;
  let stopPolling: (() => void) | undefined;

  function open(collector: string, hash?: string): DeliveryManager {
    const destination = destinationOf(collector, fileUrl, hash);
    const isKnown = transport.credentials !== undefined && !lacksSecrets;
    const own: DeliverySettings = {
      ...settings,
      credentials: isKnown ? fingerprint([collector, transport.credentials, hash].join()) : "-",
      ownersTurn: ownership && (() => (ownership?.look().hash === hash ? Number(ownership?.turn) : 0)),
    };
    const lease =
      leases.get(hash) ??
      acquireManager(`delivery ${queue.kind} ${destination}`, () => new DeliveryManager(destination, own));
    leases.delete(hash);
    leases.set(hash, lease);
    for (const [oldHash, old] of leases)
      if (leases.size > MAX_OPEN_OWNERS && leases.delete(oldHash)) void old.release(1);
    lease.manager.configure(own);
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

  const forEachLease = async (work: (lease: ManagerLease<DeliveryManager>) => Promise<void>): Promise<void> => {
    await Promise.all([...leases.values()].map(work));
  };

  const appender: DeliveringAppender = {
    url,
    identity: queue.name === undefined ? url : `queue ${queue.name}`,
    layout,
    get manager() {
      return current?.manager;
    },
    start(host) {
      collector = collectorOf(appender, host);
      ownership = owner && ownershipOf(collector, owner);
      current = undefined;
      leases.clear();
      manager();
      if (owner && !waitUntil) poll();
    },
    append(event, onFailure) {
      (event.isRecovered && owner && collector ? open(collector, fingerprint("")) : manager()).append(event, onFailure);
    },
    reportDrops(events) {
      manager().reportDrops(events);
    },
    flush(timeoutMs) {
      if (stopPolling) manager();
      return forEachLease((lease) => lease.manager.flush(timeoutMs));
    },
    stop(timeoutMs) {
      stopPolling?.();
      stopPolling = undefined;
      return forEachLease((lease) => lease.release(timeoutMs));
    },
    getCounts() {
      const sum = (key: Exclude<keyof DeliveryCounts, "lastError">): number =>
        total(leases.values(), ({ manager }) => manager.counts[key]);
      const counts = current?.manager.counts ?? NO_COUNTS;
      return {
        ...counts,
        queued: sum("queued"),
        delivered: sum("delivered"),
        unconfirmed: sum("unconfirmed"),
        dropped: sum("dropped"),
      };
    },
  };
  return appender;
}
