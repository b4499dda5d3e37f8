import { jsonLinesLayout, Level } from "logferry";
import { blankEvent } from "../../../src/core/events/create-event.js";
import { COLD_LINES } from "../../../src/layouts/json-line-cold.js";

/** A JsonLinesLayout that is past its first lines, which it makes in another way. */
export function warmJsonLines() {
  const layout = jsonLinesLayout();
  const event = blankEvent(Level.INFO, "");
  for (let at = 0; at < COLD_LINES; at++) layout.format(event);
  return layout;
}

export const JSON_LINES = [
  ["cold", jsonLinesLayout],
  ["warm", warmJsonLines],
] as const;
