import type { Scope } from "../core/contexts/context-selector.js";
import type { LoggerContext } from "../core/contexts/logger-context.js";
import type { EventFactories } from "../core/events/create-event.js";

/** What a file may do, whether it is compiled or read as the program runs. */
export interface FileOptions extends EventFactories {
  /** What `${sys:name}` and the arbiters see in this configuration, before the realm's own properties. */
  readonly properties?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** The only origins that the file may send logs to. `"self"` is the page's. */
  readonly allowedOrigins?: readonly string[];
  /** The only folders that the file may write or delete in. Without it: none if any file is fetched from a URL, and else any. */
  readonly allowedFolders?: readonly string[];
  /** False keeps a browser from storing the configuration for a start with no network. */
  readonly store?: boolean;
  /** Which context to configure. Without it, the realm's own. */
  readonly scope?: Scope;
}

/** The default export of a compiled file. Give it to `configure`, or to `withLogging` as `config`. */
export interface CompiledConfiguration {
  /** A short hash of the file's text. */
  readonly hash: string;
  /** What `configure` calls. */
  readonly start: (options: FileOptions) => LoggerContext;
}
