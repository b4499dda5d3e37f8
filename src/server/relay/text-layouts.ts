// Tells the layouts that write plain text, where a line end could pass for the start of an event, from the others.
import type { Layout } from "../../core/appending/layout.js";
import type { LogEvent } from "../../core/events/log-event.js";

const SAMPLE = "two\nlines";
const LINE_FEED = 10;

const known = new WeakMap<Layout, boolean>();

function tryOut(layout: Layout, event: LogEvent): boolean {
  try {
    const output = layout.format({ ...event, message: SAMPLE });
    if (typeof output !== "string") return output.at(-1) === LINE_FEED || !!layout.separator?.includes("\n");
    JSON.parse(output);
    return !output.includes(JSON.stringify(SAMPLE).slice(1, -1));
  } catch {
    return true;
  }
}

export const hasStructuredType = ({ contentType = "text/" }: Layout): boolean => !/^text\//i.test(contentType);

/** Any other layout is tried once, since it may write JSON all the same. */
export function writesText(layout: Layout, harmless: LogEvent): boolean {
  if (!known.has(layout)) known.set(layout, tryOut(layout, harmless));
  return !!known.get(layout);
}
