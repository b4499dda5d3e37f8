import { shared } from "../api/shared-state.js";
import type { LoggerContext } from "../core/contexts/logger-context.js";
import { type AsyncScope, createAsyncScope } from "../platform.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { selectByName } from "./named-contexts.js";

const boundName = (): AsyncScope<string> => shared("boundContext", createAsyncScope<string>);

/** Under the basic selector, makes loggers use `context` during `work`. It follows awaits as `ThreadContext.run` does. */
export function runInContext<T>(context: LoggerContext, work: () => T): T {
  return boundName().run(context.name, work);
}

/** A scope is a name. A logger uses the context that `runInContext` has bound, or else the realm's own. */
export const basicSelector = definePlugin({
  name: "BasicSelector",
  aliases: ["BasicContextSelector"],
  category: "contextSelector",
  create: () => selectByName(() => boundName().current()),
});
