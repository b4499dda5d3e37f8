import type { LogEvent } from "../../../core/events/log-event.js";
import { processId, randomId, realmName } from "../../../platform.js";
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

/** `%pid{text}`: the process's id, or where there is none that text. */
export const processIdConverter = definePlugin({
  name: "pid",
  aliases: ["processId"],
  category: "converter",
  options: {
    /** What to write where there is no process. */
    text: stringOption("???"),
  },
  create: ({ text }): Converter => ({ format: () => String(processId ?? text) }),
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
  /** 5, the priority of an ordinary thread in Java. */
  partConverter(["tp", "threadPriority"], () => "5"),
  /** The event's number in its realm. `%T-%sn` is the event's id. */
  partConverter(["sn", "sequenceNumber"], (event) => String(event.sequence)),
  /** A random UUID. */
  partConverter(["u", "uuid"], randomUuid),
  /** `true` for the last event of a run from an asynchronous logger or appender. */
  partConverter(["endOfBatch"], (event) => String(!!event.endOfBatch)),
];
