import { definePlugin } from "../plugins/define-plugin.js";
import { createJsonLines } from "./create-json-lines.js";

/** One JSON object on each line. It is the default on the wire and in storage. */
export const jsonLinesLayout = definePlugin({ name: "JsonLinesLayout", category: "layout", create: createJsonLines });
