import type { Appender } from "../core/appending/appender.js";
import { definePlugin } from "../plugins/define-plugin.js";

/** Ignores every event. */
export const nullAppender = definePlugin({
  name: "Null",
  category: "appender",
  create: (): Appender => ({ append: () => undefined }),
});
