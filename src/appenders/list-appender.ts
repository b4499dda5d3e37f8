import type { Appender } from "../core/appending/appender.js";
import type { Layout } from "../core/appending/layout.js";
import type { LogEvent } from "../core/events/log-event.js";
import { decodeText } from "../platform.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { elementOption } from "../plugins/option.js";

/** What `listAppender` makes. */
export interface ListAppender extends Appender {
  /** One string for each event. */
  readonly lines: string[];
  readonly events: LogEvent[];
  clear(): void;
}

/** Bytes that are not UTF-8 read as hex digits. */
function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes, "utf-8");
  } catch {
    return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }
}

/** Keeps `lines` and `events` in memory, without limit, until `clear()`. It is meant for tests. */
export const listAppender = definePlugin({
  name: "List",
  category: "appender",
  options: {
    /** Without one, a line is the message. */
    layout: elementOption<Layout>("layout"),
  },
  create({ layout }): ListAppender {
    const lines: string[] = [];
    const events: LogEvent[] = [];
    return {
      layout,
      lines,
      events,
      append(event) {
        const output = layout ? layout.format(event) : event.message;
        lines.push(typeof output === "string" ? output : textOf(output));
        events.push(event);
      },
      clear() {
        lines.length = events.length = 0;
      },
    };
  },
});
