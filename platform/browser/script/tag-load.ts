import type { configureFrom } from "../../../src/config/configure-from.js";
import { getContext } from "../../../src/core/contexts/context-factory.js";
import type { ConfigurationLoad } from "../../../src/core/contexts/logger-context.js";
import type { AnyPlugin } from "../../../src/plugins/define-plugin.js";
import { ownScript } from "./own-script.js";

/** What the page has given to `addPlugins`. */
export const ownPlugins: AnyPlugin[] = [];

/** The latest load of the file that the script tag names, its end, and what begins another. */
export const tag: { load?: ConfigurationLoad; done?: Promise<unknown>; beginLoad?: () => Promise<unknown> } = {};

export const withOwnPlugins =
  (configure: typeof configureFrom): typeof configureFrom =>
  (source, options) =>
    configure(
      source,
      ownPlugins.length ? { ...options, plugins: [...ownPlugins, ...(options?.plugins ?? [])] } : options,
    );

export function loadForTag(configure: typeof configureFrom, files: string[]): void {
  const { allowedOrigins, propertiesFile } = ownScript?.dataset ?? {};
  void (tag.beginLoad = () => {
    tag.done = configure(files, { allowedOrigins: allowedOrigins?.split(/[\s,]+/).filter(Boolean), propertiesFile });
    tag.load = getContext().load;
    return tag.done;
  })();
}
