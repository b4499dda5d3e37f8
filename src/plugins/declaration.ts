// What a plugin declares, and what it may ask. These types refer to one another, and so share a file.
import type { Appender } from "../core/appending/appender.js";
import type { FileIdentity } from "../core/hierarchy/configuration.js";
import type { LogEvent } from "../core/events/log-event.js";
import type { Trust } from "./categories.js";
import type { ConfigNode } from "./config-node.js";
import type { Pattern } from "./pattern.js";

/** Where a file gives an option. A `code` option cannot be given in a file. */
export type OptionKind = "attribute" | "element" | "value" | "node" | "configuration" | "code";

/** One option of a plugin: code gives `Input`, a file gives text or elements, and `create` receives `Output`. */
export interface Option<Input = never, Output = unknown> {
  readonly kind: OptionKind;
  /** The name of its type, or for an element the category of plugin that it takes. */
  readonly type: string;
  /** Throws an Error that gives the cause and the way out. */
  readonly parse: (input: Input, configuration: ConfigurationAccess) => Output;
  /** Parsed in place of a missing input. */
  readonly fallback?: unknown;
  readonly required?: boolean;
  /** What to say if it is required, and missing. */
  readonly requiredMessage?: string;
  /** Other names that a file may use. */
  readonly aliases?: readonly string[];
  readonly choices?: readonly string[];
  /** For an element: whether there may be several. `parse` then receives an array. */
  readonly many?: boolean;
  /** Kept out of the configuration that a browser stores. */
  readonly secret?: boolean;
  /**
   * With true, `parse` gets a file's text with each lookup's value that must stay text still encoded, so that no syntax
   * can be found in it. Pass such text to the configuration's `template`, `resolveDestination` or `reveal`.
   */
  readonly keepsMarks?: boolean;
  /** With true, `fallback` is only what tools show, and `create` gets undefined for a missing input. */
  readonly isSetOnlyIfGiven?: boolean;
  /** With true, a browser stores only a hash of its fixed text. Read it with the configuration's `hashOf`. */
  readonly isStoredAsHash?: boolean;
}

export type Options = Readonly<Record<string, Option>>;

/** What was given to `definePlugin`, with the options that its category adds. */
export interface PluginDeclaration {
  /** The element's name in a file; a lookup's prefix; a converter's key. */
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly category: string;
  readonly options: Options;
  readonly create: (options: never) => unknown;
  readonly printObject?: boolean;
  readonly isStandIn?: boolean;
}

/** Any plugin, for lists of them. */
export interface AnyPlugin {
  readonly declaration: PluginDeclaration;
}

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
  /** The plugin that would build that element, which gives its type. Undefined if none has its name. */
  pluginOf?(node: ConfigNode): PluginDeclaration | undefined;
  /** The plugins of a category that the file can name. Where standard ones come on demand, only those that have come. */
  plugins?(category: string): readonly AnyPlugin[];
  /** The URL of the file that has the element, if it was fetched. Where no file was named, that of `log4j2.xml`. */
  readonly fileUrl?: string;
  /** Which file is being built. Undefined while `logferry check` builds it. */
  readonly file?: FileIdentity;
  /** Whether a problem has been found in the element or inside it, so that a value may be a default, or a child missing. */
  hasProblems?(): boolean;
  /** Where there is a disk, the only folders that the configuration may write or delete in. Undefined is any. */
  readonly allowedFolders?: readonly string[];
  /** As `report`, for what works, though perhaps not as it was meant. The problem is a warning. */
  warn?(message: string): void;
  /** Compiles a pattern inside a converter's options. It is present only while a converter is made, in code too. */
  compilePattern?(text: string): Pattern;
  /** Does what `urlOption` does: resolves a URL, and throws unless logs may go there. The option must have `keepsMarks`. */
  readonly resolveDestination?: (text: string, protocols?: readonly string[]) => string;
  /** Decodes the text of an option with `keepsMarks`, passing each lookup's value that must stay text through `escape`. */
  reveal?(text: string, escape?: (value: string, trust: Trust) => string): string;
  /** The hash of an option with `isStoredAsHash`, which is the same from the file and from the stored copy. */
  hashOf?(text: string): string;
}
