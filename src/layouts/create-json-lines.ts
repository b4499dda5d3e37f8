import type { Layout } from "../core/appending/layout.js";
import { isProcess } from "../platform.js";
import { withColdStart } from "./json-line-cold.js";
import { createJsonLineFormat } from "./json-line.js";

export const createJsonLines = (): Layout<string> => ({
  contentType: "application/x-ndjson",
  // A page or a Worker would pay for a second way in bytes.
  format: isProcess ? withColdStart(createJsonLineFormat()) : createJsonLineFormat(),
});
