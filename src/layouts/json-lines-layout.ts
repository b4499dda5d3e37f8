import type { Layout } from "../core/appending/layout.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { createJsonLineFormat } from "./json-line.js";

/** One JSON object on each line. It is the default on the wire and in storage. */
export const jsonLinesLayout = definePlugin({
  name: "JsonLinesLayout",
  category: "layout",
  create: (): Layout<string> => ({
    contentType: "application/x-ndjson",
    format: createJsonLineFormat(),
  }),
});
