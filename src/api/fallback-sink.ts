import { writeConsole } from "../platform.js";
import type { LoggerSink } from "./binding.js";
import { consoleArguments, escapeControls } from "./escape-controls.js";
import { Level } from "./level.js";
import { isMarker } from "./marker.js";
import { isMessage } from "./message.js";
import { isTemplateTag } from "./template.js";

/** Serves a logger while nothing is configured. It leaves objects to the console, to keep libraries small. */
export function fallbackSink(name: string): LoggerSink {
  return {
    level: Level.ERROR,
    log({ level, args, bound }) {
      if (isMarker(args[0])) args.shift();
      let text = "";
      try {
        if (typeof args[0] === "function") args[0] = (args[0] as () => unknown)();
        if (isMessage(args[0])) args[0] = args[0].getFormattedMessage();
        if (isTemplateTag(args[0])) args[0] = args[0].join("{}");
        if (typeof args[0] === "string") text = args.shift() as string;
        text = text.replace(/\{\}/g, (gap) =>
          args.length && Object(args[0]) !== args[0] ? String(args.shift()) : gap,
        );
      } catch (thrown) {
        args.push(thrown);
      }
      if (bound) args.push(bound);
      writeConsole("error", consoleArguments(`${level.name} ${name} - ${text}`, args.map(printable)));
    },
  };
}

/** A console prints an Error as it is: it would obey terminal codes there, and give up the line if a getter threw. */
function printable(value: unknown): unknown {
  try {
    const { name, message, stack } = Object(value) as Error;
    const text = stack ? [name, message, stack].join("\n") : "";
    return escapeControls(text) === text ? value : stack;
  } catch {
    return "[Unreadable]";
  }
}
