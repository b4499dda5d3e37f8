import { urlOf } from "../../api/get-logger.js";
import { hasOwnSite, isProcess, resolveUrl } from "../../platform.js";
import type { ContextSelector } from "./context-selector.js";
import type { LoggerContext } from "./logger-context.js";

const withoutQuery = (url: string): string => url.replace(/[?#].*/, "");
const parentOf = (url: string): string => url.slice(0, Math.max(0, url.lastIndexOf("/")));

/** A scope owns the modules under its URL, and the longest wins. A module's own URL stands for its folder. */
export function createModuleSelector(): ContextSelector {
  const claimed = new Map<string, LoggerContext>();
  const folders = new Map<string, LoggerContext>();
  return {
    claim(scope, create) {
      const given = urlOf(scope);
      if (given === undefined) {
        // A bundler's `{}` would take over the host's configuration. A real import.meta has no prototype.
        if ((hasOwnSite || isProcess) && scope.constructor === Object)
          throw new TypeError("the scope has no URL, as in a plain script. Give a URL");
        // Workers give import.meta no URL, and bundle to one module.
        return undefined;
      }
      const url = withoutQuery(resolveUrl(given).href).replace(/\/$/, "");
      const folder = /\.[cm]?[jt]sx?$/.test(url) ? parentOf(url) : url;
      const context = claimed.get(url) ?? create(folder);
      // Two bundles in one folder each keep their own file.
      claimed.set(url, context);
      folders.set(folder, context);
      return context;
    },
    select({ module = "" }) {
      // Most processes claim no scope, and their first log call is spared a regular expression.
      if (isProcess && !claimed.size) return undefined;
      let url = withoutQuery(module);
      let context = folders.get(url) ?? claimed.get(url);
      while (url && !context) context = folders.get((url = parentOf(url)));
      return context;
    },
    contexts: () => claimed.values(),
  };
}
