import type { Appender } from "../../core/appending/appender.js";
import type { LogEvent } from "../../core/events/log-event.js";
import type { FileIdentity } from "../../core/hierarchy/configuration.js";
import type { Lookups } from "./lookups.js";
import type { PluginRegistry } from "./plugin-registry.js";
import type { Problems } from "./problems.js";

/** What every element of one configuration is built with. */
export interface BuildEnvironment {
  readonly registry: PluginRegistry;
  readonly problems: Problems;
  readonly lookups: Lookups;
  /** What `${sys:name}` sees before the realm's own properties. */
  readonly properties: ReadonlyMap<string, string>;
  readonly allowedOrigins?: readonly string[];
  readonly allowedFolders?: readonly string[];
  readonly file?: FileIdentity;
  /** Given for a trial of what the arbiters will choose then. */
  readonly time?: number;
  /** Builds the same trees anew, and puts them in force. */
  readonly rebuild?: () => void;
  /** The URL that a file's own URLs are relative to. */
  baseOf(source: string | undefined): string | undefined;
  getAppender(name: string): Appender;
}

/** `trial` builds an element that is meant for events without one, so values that need one are not complained of. */
export type Occasion = LogEvent | "trial" | undefined;

/** Thrown for an element that is skipped because of a problem that has been reported already. */
export class Reported extends Error {}
