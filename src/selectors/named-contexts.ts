import type { ContextSelector } from "../core/contexts/context-selector.js";
import type { LoggerContext } from "../core/contexts/logger-context.js";

/** A selector whose scopes are names, and which asks at every call for the current one. */
export function selectByName(currentName: () => string | undefined): ContextSelector {
  const named = new Map<string | undefined, LoggerContext>();
  return {
    perCall: true,
    claim(name, create) {
      if (typeof name !== "string") throw new TypeError("logferry: this context selector takes a name as the scope");
      const context = named.get(name) ?? create(name);
      named.set(name, context);
      return context;
    },
    select: () => named.get(currentName()),
    contexts: () => named.values(),
  };
}
