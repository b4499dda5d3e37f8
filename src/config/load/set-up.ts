import { getSetting } from "../../api/settings.js";
import type { Problem } from "../../core/contexts/logger-context.js";
import type { EventFactories } from "../../core/events/create-event.js";

/** What is known before the files are read, and what is known once any properties file has been. */
export interface SetUp {
  factories: EventFactories;
  /** The name of the configuration factory to ask first. */
  firstFactory?: string;
  problems: readonly Problem[];
  whenReady?: Promise<unknown>;
  /** Present while the properties file is out of reach. */
  retry?: () => Promise<void>;
}

/** What decides a load's extensions. */
export interface Settings {
  readonly properties?: ReadonlyMap<string, string>;
  readonly propertiesFile?: string;
  /** Those that code gave, which no property replaces. */
  readonly factories: EventFactories;
}

const EXTENSIONS =
  "configurationFactory loggerContextFactory messageFactory flowMessageFactory logEventFactory contextDataInjector contextSelector threadContextMap garbagefreeThreadContextMap";

export function mayNameExtensions({ properties, propertiesFile }: Omit<Settings, "factories">): boolean {
  return !!propertiesFile || EXTENSIONS.split(" ").some((name) => getSetting(name, properties));
}
