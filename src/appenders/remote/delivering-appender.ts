import { type Appender, type AppenderHost, type DeliveryCounts, NO_COUNTS } from "../../core/appending/appender.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import type { Layout } from "../../core/appending/layout.js";
import { acquireManager, type ManagerLease } from "../../core/appending/manager.js";
import { withOriginsOnly } from "../../core/safety/secrets.js";
import { jsonLinesLayout } from "../../layouts/json-lines-layout.js";
import type { Outputs } from "../../plugins/define-plugin.js";
import { levelOption } from "../../plugins/level-option.js";
import { elementOption, required } from "../../plugins/option.js";
import { countOption, durationOption, sizeOption } from "../../plugins/quantity-options.js";
import { configurationOption } from "../../plugins/structure-options.js";
import { urlOption } from "../../plugins/url-option.js";
import { framingOf } from "../../delivery/batches/chunk.js";
import { DeliveryManager, type DeliverySettings } from "../../delivery/delivery-manager.js";
import type { QueueSpec } from "../../delivery/queues/queue.js";
import { memoryQueue } from "../../delivery/queues/memory-queue.js";
import type { Transport } from "../../delivery/sending/transport.js";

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
  url: required(urlOption()),
  ...batchOptions,
};

/** An appender that queues its events and sends them in batches. */
export interface DeliveringAppender extends Appender {
  readonly url: string;
  /** @internal The name of its queue, or else its URL. */
  readonly identity: string;
  /** @internal What owns the queue. It stays the same object while configurations keep the destination. */
  readonly manager: object | undefined;
  getCounts(): DeliveryCounts;
}

/** Makes an appender that queues its events and hands them to `transport` in batches. */
export function deliveringAppender(
  options: Outputs<typeof deliveryOptions> & { readonly name?: string },
  transport: Transport,
): DeliveringAppender {
  const { url, layout = jsonLinesLayout(), queue = memoryQueue() } = options;
  const identity = queue.name === undefined ? url : `queue ${queue.name}`;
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
    lacksSecrets: options.configuration.lacksSecrets,
  };
  let lease: ManagerLease<DeliveryManager> | undefined;

  /** The same on every visit and in every tab, and different for whatever must not mix. */
  function destinationIn({ scope, appenders }: AppenderHost): string {
    const sharers = appenders.filter((other) => (other as Partial<DeliveringAppender>).identity === identity);
    const own = sharers.length > 1 ? (appender.name ?? sharers.indexOf(appender)) : "";
    return fingerprint(JSON.stringify([identity, scope, own]));
  }

  const appender: DeliveringAppender = {
    url,
    identity,
    layout,
    get manager() {
      return lease?.manager;
    },
    start(host) {
      const destination = destinationIn(host);
      lease = acquireManager(`delivery ${queue.kind} ${destination}`, () => new DeliveryManager(destination, settings));
      lease.manager.configure(settings);
    },
    append(event, onFailure) {
      if (!lease) throw new Error("it has not been started");
      lease.manager.append(event, onFailure);
    },
    flush: (timeoutMs) => lease?.manager.flush(timeoutMs),
    stop: (timeoutMs) => lease?.release(timeoutMs),
    getCounts: () => lease?.manager.counts ?? NO_COUNTS,
  };
  return appender;
}
