// Tells the layouts that write plain text, where a line end could pass for the start of an event, from the others.
import type { Layout } from "../../core/appending/layout.js";
import type { LogEvent } from "../../core/events/log-event.js";

const SAMPLE = "two\nlines";
const LINE_FEED = 10;

const known = new WeakMap<Layout, boolean>();

function tryOut(layout: Layout, event: LogEvent): boolean {
  try {
    const output = layout.format({ ...event, message: SAMPLE });
    // A layout that was spread from a JSON one may have kept its type, and write anything.
    if (/json/i.test(layout.contentType ?? "")) return typeof output === "string" && output.includes(SAMPLE);
    if (typeof output !== "string") return output.at(-1) === LINE_FEED || !!layout.separator?.includes("\n");
    JSON.parse(output);
    return !output.includes(JSON.stringify(SAMPLE).slice(1, -1));
  } catch {
    return true;
  }
}

/** Undefined until a layout whose type leaves it open has been tried. */
export const isKnownAsText = (layout: Layout): boolean | undefined =>
  /^text\/|json/i.test(layout.contentType ?? "text/") && known.get(layout);

/** Calls the layout once, with a sample in an event that is otherwise harmless. */
export function learnIfText(layout: Layout, harmless: LogEvent): boolean {
  const isText = tryOut(layout, harmless);
  known.set(layout, isText);
  return isText;
}
