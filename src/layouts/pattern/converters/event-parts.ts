import type { LogEvent } from "../../../core/events/log-event.js";
import { randomId, realmName } from "../../../platform.js";
import type { Converter } from "../../../plugins/categories.js";
import { type AnyPlugin, definePlugin } from "../../../plugins/define-plugin.js";
import { stringOption } from "../../../plugins/option.js";

function partConverter([name, ...aliases]: [string, ...string[]], format: (event: LogEvent) => string): AnyPlugin {
  return definePlugin({ name, aliases, category: "converter", create: (): Converter => ({ format }) });
}

function randomUuid(): string {
  let pool = "";
  return "xxxxxxxx-xxxx-4xxx-vxxx-xxxxxxxxxxxx".replace(/[xv]/g, (place) => {
    pool ||= randomId();
    // Two digits of base 36 have 81 × 16 values, so every hex digit is as likely.
    const digit = parseInt(pool.slice(0, 2), 36) % 16;
    pool = pool.slice(2);
    return (place === "v" ? 8 + (digit % 4) : digit).toString(16);
  });
}

/** `%pid{text}`: a page has no process id, so this gives the text that stands in for one. */
export const processIdConverter = definePlugin({
  name: "pid",
  aliases: ["processId"],
  category: "converter",
  options: {
    /** What to write. */
    text: stringOption("???"),
  },
  create: ({ text }): Converter => ({ format: () => text }),
});

/** Is refused, since only Java has thread priorities. Without it, `%tp` would be read as `%t` and a letter. */
export const threadPriorityConverter = definePlugin({
  name: "tp",
  aliases: ["threadPriority"],
  category: "converter",
  create(): Converter {
    throw new Error("only Java has thread priorities. Remove it");
  },
});

/** The converters that have no options. */
export const partConverters = [
  /** A line feed. */
  partConverter(["n"], () => "\n"),
  /** The marker, with its parents. */
  partConverter(["marker"], (event) => event.marker?.toString() ?? ""),
  /** The marker's name alone. */
  partConverter(["markerSimpleName"], (event) => event.marker?.name ?? ""),
  /** The context stack, as `[a, b]`. */
  partConverter(["x", "NDC"], (event) => `[${event.contextStack.join(", ")}]`),
  /** The realm's name: `main`, or that of a frame or worker. */
  partConverter(["t", "tn", "thread", "threadName"], (event) => event.realm ?? realmName()),
  /** The realm's random id. */
  partConverter(["T", "tid", "threadId"], (event) => event.id.slice(0, event.id.lastIndexOf("-"))),
  /** The event's number in its realm. `%T-%sn` is the event's id. */
  partConverter(["sn", "sequenceNumber"], (event) => String(event.sequence)),
  /** A random UUID. */
  partConverter(["u", "uuid"], randomUuid),
  /** `true` for the last event of a run from an asynchronous logger or appender. */
  partConverter(["endOfBatch"], (event) => String(!!event.endOfBatch)),
];
