import type { Layout } from "../core/appending/layout.js";
import { isProcess } from "../platform.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { withColdStart } from "./json-line-cold.js";
import { createJsonLineFormat } from "./json-line.js";

/** One JSON object on each line. It is the default on the wire and in storage. */
export const jsonLinesLayout = definePlugin({
  name: "JsonLinesLayout",
  category: "layout",
  create: (): Layout<string> => ({
    contentType: "application/x-ndjson",
    // A page or a Worker would pay for a second way in bytes.
    format: isProcess ? withColdStart(createJsonLineFormat()) : createJsonLineFormat(),
  }),
});
