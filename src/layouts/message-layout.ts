import type { Layout } from "../core/appending/layout.js";
import { definePlugin } from "../plugins/define-plugin.js";

/** The message and nothing else. In a request, each is on a line of its own. */
export const messageLayout = definePlugin({
  name: "MessageLayout",
  category: "layout",
  create: (): Layout<string> => ({
    batchFraming: { separator: "\n" },
    format: (event) => (event.forText?.(event) ?? event).message,
  }),
});
