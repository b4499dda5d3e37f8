import type { Appender } from "../core/appending/appender.js";
import type { LogEvent } from "../core/events/log-event.js";
import type { ConfigNode } from "./config-node.js";

/** Text that may differ from event to event. */
export type Template = (event?: LogEvent) => string;

/** What a plugin can ask of the configuration that is being built. In code there is only `report`. */
export interface ConfigurationAccess {
  /** Tells of something wrong that the plugin can work around. In a file it is a problem; in code it throws. */
  report(message: string): void;
  /** True if the element comes from a stored configuration, which lacks its secret options. */
  readonly lacksSecrets?: boolean;
  /** The appender of that name. Throws if there is none. */
  getAppender?(name: string): Appender;
  /** What `${sys:name}` gives. */
  getProperty?(name: string): string | undefined;
  /** Prepares configuration text whose lookups are to run for each event. */
  template?(text: string): Template;
  /** Builds an element that `nodeOption` left unbuilt, with its lookups reading `event`. */
  build?(node: ConfigNode, event?: LogEvent): unknown;
  /** @internal The URL of the file that has the element, if it was fetched. */
  readonly fileUrl?: string;
  /** @internal The only folders that the configuration may write or delete in. Undefined is any. */
  readonly allowedFolders?: readonly string[];
  /** @internal As `report`, for what works, though perhaps not as it was meant. */
  warn?(message: string): void;
  /** @internal Present while a converter is made. */
  compilePattern?(text: string): unknown;
  /** @internal The plugins of a category that were given to `configureFrom`. */
  plugins?(category: string): readonly unknown[];
  /** @internal Resolves a destination and checks it against what the application allows. */
  readonly resolveDestination?: (text: string, protocols?: readonly string[]) => string;
}
