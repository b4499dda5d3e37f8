import type { Layout } from "../core/appending/layout.js";
import { createJsonLineFormat } from "./json-line.js";

export const createJsonLines = (): Layout<string> => ({
  contentType: "application/x-ndjson",
  format: createJsonLineFormat(),
});
