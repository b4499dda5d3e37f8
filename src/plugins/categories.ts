import type { LoggerContextFactory } from "../api/binding.js";
import type { MessageFactory } from "../api/message.js";
import type { ThreadContextMap } from "../api/thread-context-map.js";
import type { ValueLimits } from "../api/values/value-limits.js";
import type { Appender } from "../core/appending/appender.js";
import type { AutoContext, Capture } from "../core/hierarchy/configuration.js";
import type { ContextSelector } from "../core/contexts/context-selector.js";
import type { Filter } from "../core/hierarchy/filter.js";
import type { FlowMessageFactory } from "../core/events/flow.js";
import type { Layout } from "../core/appending/layout.js";
import type { ContextDataInjector, LogEvent, LogEventFactory, RewritePolicy } from "../core/events/log-event.js";
import type { LoggerConfig } from "../core/hierarchy/logger-config.js";
import type { ConfigNode } from "./config-node.js";
import type { RecordingStore } from "./recording-store.js";
import type { PathCondition, RolloverAction, RolloverStrategy, TriggeringPolicy } from "./rolling-plugins.js";

/** Gives the values of `${prefix:key}`. */
export interface Lookup {
  /** There is an event when the lookup runs for one. */
  lookup(key: string, event?: LogEvent): string | undefined;
  /**
   * Who controls the values. A `visitor`'s (the default) stay text wherever they go. The `application`'s stay text
   * too, but may be a destination's URL. `configuration` is read as if it stood in the file.
   */
  readonly trust?: Trust | ((key: string) => Trust);
}

/** Who controls a lookup's values. See `Lookup.trust`. */
export type Trust = "visitor" | "application" | "configuration";

/** Gives the text of one `%key{option}{option}` in a pattern. */
export interface Converter {
  /** `before` is the pattern's text so far. */
  format(event: LogEvent, before: string): string;
  readonly needsLocation?: boolean;
  /** Whether it writes the event's error, which the layout otherwise adds at the end. */
  readonly handlesError?: boolean;
  /** True if its text depends only on the event's time, level and logger, and not on `before`. It may then be reused. */
  readonly isHeading?: boolean;
}

/** Reads one format of configuration file. */
export interface ConfigurationFactory {
  /** The types and file extensions that it reads. `*` stands for all. */
  readonly types: readonly string[];
  /** The highest is asked first, unless the setting `configurationFactory` names another. The built-in ones have 5 to 8, and the default is 10. */
  readonly order?: number;
  /** Whether a file of unknown type looks like this format. */
  recognises?(text: string): boolean;
  /** Undefined passes the file to the next factory. An Error that it throws may carry `line` and `column`. */
  parse(text: string): ConfigNode | undefined | Promise<ConfigNode | undefined>;
}

/** Decides whether the elements inside it are part of the configuration. */
export interface Arbiter {
  /** One that has `changesAt` may be asked about a later `time`, to find a file's mistakes before they come into force. */
  isCondition(time?: number): boolean;
  /**
   * The first time after that one at which the answer may change, as `Date.now()` counts. It is asked again then, and the
   * configuration is built anew if the answer differs.
   */
  changesAt?(after: number): number | undefined;
}

export type { RewritePolicy };

/** What a RedactionPolicy's `hash` gives. */
export interface SecretHash {
  /** At least 20 hex digits, in lower case, that depend on `secret` alone. Without it, the policy writes its mask. */
  readonly digest?: (secret: string) => string;
}

/** What the plugins of each standard category create. Other categories are free for plugins' own child elements. */
export interface PluginProducts {
  appender: Appender;
  arbiter: Arbiter;
  autoContext: AutoContext;
  capture: Capture;
  configurationFactory: ConfigurationFactory;
  contextDataInjector: ContextDataInjector;
  contextSelector: ContextSelector;
  converter: Converter;
  filter: Filter;
  flowMessageFactory: FlowMessageFactory;
  layout: Layout;
  limits: ValueLimits;
  logEventFactory: LogEventFactory;
  logger: LoggerConfig;
  loggerContextFactory: LoggerContextFactory;
  lookup: Lookup;
  messageFactory: MessageFactory;
  pathCondition: PathCondition;
  recordingStore: RecordingStore;
  rewritePolicy: RewritePolicy;
  rolloverAction: RolloverAction;
  rolloverStrategy: RolloverStrategy;
  secretHash: SecretHash;
  threadContextMap: () => ThreadContextMap;
  triggeringPolicy: TriggeringPolicy;
}
