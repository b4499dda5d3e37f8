import { type ErrorRecord, errorHeading, isErrorRecord, type Value, valueToText } from "../api/values/value.js";
import type { LogEvent } from "../core/events/log-event.js";

/** One line of a stack trace, from any engine. */
export interface Frame {
  /** `function (url:line:column)`, or the place alone. */
  readonly text: string;
  /** The receiver's class where the engine gives it, or else the file's name without its extension. */
  readonly className: string;
  readonly method: string;
  readonly file: string;
  readonly line?: number;
}

function frameOf(name: string, place: string): Frame {
  const [position = "", line] = /:(\d+)(?::\d+)?$/.exec(place) ?? [];
  const path = place.slice(0, place.length - position.length).split(/[?#]/)[0] ?? "";
  const file = path.split(/[/\\]/).at(-1) ?? "";
  const callee = name.replace(/^(async |new |.*\*)| \[as \w+\]$|(\/?<)+$/g, "");
  const dot = callee.lastIndexOf(".");
  return {
    text: name ? `${name} (${place})` : place,
    className: dot > 0 ? callee.slice(0, dot) : file.replace(/\.\w+$/, ""),
    method: callee.slice(dot + 1) || "<anonymous>",
    file,
    line: line === undefined ? line : Number(line),
  };
}

function parseV8Frame(line: string): Frame | [] {
  const [, text] = /^\s+at (.*)/.exec(line) ?? [];
  if (!text) return [];
  const open = text.endsWith(")") ? text.indexOf(" (") : -1;
  return open < 0 ? frameOf("", text.replace(/^async /, "")) : frameOf(text.slice(0, open), text.slice(open + 2, -1));
}

function parseOtherFrame(line: string): Frame | [] {
  if (!/(:\d+|\[native code\]|@)$/.test(line)) return [];
  // Safari may give a URL alone, and a URL may hold an @.
  const at = /^[\w-]+:\/\//.test(line) ? -1 : line.indexOf("@");
  return frameOf(line.slice(0, Math.max(0, at)), line.slice(at + 1));
}

/** V8 writes `at name (place)` or `at place`. Firefox and Safari write `name@place`. */
function parseFrames(stack: string): Frame[] {
  const lines = stack.split(/\r?\n/);
  const frames = lines.flatMap(parseV8Frame);
  return frames.length ? frames : lines.flatMap(parseOtherFrame);
}

/** The frames of an error's stack, whichever engine wrote it. */
export function framesOf({ stack = "", message }: ErrorRecord): Frame[] {
  // V8 begins with the message, which may have lines that look like frames.
  const start = message ? stack.indexOf(`: ${message}`) : -1;
  const hasHeading = start >= 0 && !stack.slice(0, start).includes("\n");
  return parseFrames(hasHeading ? stack.slice(start + message.length + 2) : stack);
}

/** Where the event was logged, if that was recorded. The first two frames are the logger's own. */
export function callerOf({ callSite }: LogEvent): Frame | undefined {
  return callSite ? parseFrames(callSite)[2] : undefined;
}

/** How an error's trace is written. */
export interface TraceOptions {
  /** Frames that contain any of these are left out. */
  readonly filters?: readonly string[];
  readonly rootCauseFirst?: boolean;
}

function frameLines(error: ErrorRecord, filters: readonly string[]): string[] {
  const lines: (string | number)[] = [];
  for (const { text } of framesOf(error)) {
    const last = lines.at(-1);
    if (!filters.some((filter) => text.includes(filter))) lines.push(`\tat ${text}`);
    else if (typeof last === "number") lines[lines.length - 1] = last + 1;
    else lines.push(1);
  }
  return lines.map((line) => (typeof line === "string" ? line : line > 1 ? `\t... suppressed ${line} lines` : "\t..."));
}

/** The lines of an error, with its aggregated errors and its causes. */
export function describeError(error: Value, options: TraceOptions = {}): string[] {
  const chain: Value[] = [];
  for (let link = error; link !== undefined; link = isErrorRecord(link) ? link.cause : undefined) chain.push(link);
  if (options.rootCauseFirst) chain.reverse();
  return chain.flatMap((link, at) => {
    const caption = at ? (options.rootCauseFirst ? "Wrapped by: " : "Caused by: ") : "";
    if (!isErrorRecord(link)) return caption + valueToText(link);
    const members = (Array.isArray(link.errors) ? (link.errors as Value[]) : []).flatMap((member) =>
      describeError(member, options).map((line, index) => `\t${index ? "" : "Suppressed: "}${line}`),
    );
    return [caption + errorHeading(link), ...frameLines(link, options.filters ?? []), ...members];
  });
}
