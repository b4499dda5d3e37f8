import type { LogEvent } from "../../core/events/log-event.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import type { Template } from "../../plugins/configuration-access.js";
import { reveal } from "../../plugins/marked-text.js";

/** What gives the `${…}` in a configuration their values. */
export interface Lookups {
  /** Each `<Property>` as it was written. */
  readonly properties?: Map<string, string>;
  /** Set once the file is built, after which lookups run for events, without end. */
  isBuilt?: boolean;
  template(text: string): Template;
  /** The result has marks. */
  interpolate(text: string, node: ConfigNode, attribute?: string, event?: LogEvent): string;
}

/** Serves files that have no `${…}`. */
export const NO_LOOKUPS: Lookups = { template: (text) => () => reveal(text), interpolate: (text) => text };
