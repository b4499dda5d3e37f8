import type { Layout } from "../../core/appending/layout.js";
import type { QueueSpec } from "../../delivery/queues/queue.js";
import { levelOption } from "../../plugins/level-option.js";
import { attributeOption, elementOption, type Option } from "../../plugins/option.js";
import { countOption, durationOption, sizeOption } from "../../plugins/quantity-options.js";
import { configurationOption } from "../../plugins/structure-options.js";

/** Gives whoever is signed in now. Nobody is an owner too. */
type OwnerSource = () => string | number | null | undefined;

export function ownerOption(): Option<string | OwnerSource, OwnerSource | undefined> {
  const option = attributeOption<string | OwnerSource, OwnerSource>("template", (input, configuration) =>
    typeof input === "function" ? input : (configuration.template?.(input) ?? (() => input)),
  );
  return { ...option, keepsMarks: true, isStoredAsHash: true };
}

/** The options of every appender that queues its events and sends them in batches. */
export const deliveryOptions = {
  /** Whose events these are: text, or in code a function. They are sent only while that owner is the current one. */
  owner: ownerOption(),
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
