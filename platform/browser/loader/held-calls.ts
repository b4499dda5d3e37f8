import type { LogCall, LoggerOrigin, LoggerSink } from "../../../src/api/binding.js";
import { Level } from "../../../src/api/level.js";
import { isMarker } from "../../../src/api/marker.js";
import { currentThreadScope } from "../../../src/api/thread-scope.js";
import { type Moment, momentNow } from "../../../src/capture/moment.js";
import { takeRoom } from "../../../src/config/load/room.js";
import { addTo, type Tally } from "../../../src/config/load/tally.js";
import { ids } from "../../../src/core/events/realm-id.js";
import { fallbackSink } from "./plain-sink.js";

/** Of one call. The core copies what is beyond that when it comes. */
const MAX_COPIED = 1000;

/** A call that the core will make an event of. `bound` has ThreadContext's data too. */
export interface HeldCall extends LogCall {
  readonly logger: string;
  readonly origin?: LoggerOrigin;
  readonly time: number;
  readonly sequence: number;
  readonly moment: Moment;
  readonly isDeferred?: boolean;
  readonly stack?: readonly string[];
  /** For what went uncaught, whose `args` are its value and place. */
  readonly capturedAs?: "errors" | "rejections";
}

export const held = {
  calls: [] as HeldCall[],
  /** The calls that found no room, and their number. */
  overflow: new Map() as Tally,
  dropped: 0,
  /** Where calls go once the core is there. */
  onCall: undefined as ((call: HeldCall) => void) | undefined,
};

const taken: number[] = [];
let isShowingErrors = false;

/** Arrays and plain objects are copied, since the caller may go on to change them. */
function copyOf<T>(value: T, copies: Map<unknown, unknown>): T {
  try {
    const isList = Array.isArray(value) && !("raw" in value);
    if (copies.size > MAX_COPIED || !(isList || Object.getPrototypeOf(value) === Object.prototype)) return value;
    if (!copies.has(value)) {
      const copy = (isList ? (value as unknown[]).slice() : { ...value }) as Record<string, unknown>;
      copies.set(value, copy);
      for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key], copies);
    }
    return copies.get(value) as T;
  } catch {
    // Null, or a getter that throws.
    return value;
  }
}

function show({ logger, level, args, bound, capturedAs }: HeldCall): void {
  if (isShowingErrors && !capturedAs && level.isAtLeast(Level.ERROR))
    fallbackSink(logger).log({ level, args: [...args], bound });
}

function hold(call: LogCall & Pick<HeldCall, "logger" | "origin" | "capturedAs">): void {
  // Once the core takes the calls, it is the one to count them.
  if (!held.onCall && !takeRoom(taken, call.level)) {
    held.dropped++;
    addTo(held.overflow, call.level.name, call.logger);
    return;
  }
  const isImportant = call.level.isAtLeast(Level.INFO);
  const at = +isMarker(call.args[0]);
  const message = call.args[at];
  const isLazy = typeof message === "function" && !call.flow && !call.capturedAs;
  try {
    if (isLazy && isImportant) call.args[at] = (message as () => unknown)();
  } catch {
    // The core calls it again, and records what it throws.
  }
  const scope = currentThreadScope();
  const [args, bound] = copyOf([call.args, { ...scope?.map.toObject(), ...call.bound }] as const, new Map());
  const kept = {
    ...call,
    args,
    bound,
    isDeferred: isLazy && !isImportant,
    stack: scope?.stack,
    moment: momentNow(),
    time: Date.now(),
    sequence: ++ids.sequence,
  };
  if (held.onCall) held.onCall(kept);
  else held.calls.push(kept);
  show(kept);
}

export const holdingSink = (logger: string, origin: LoggerOrigin): LoggerSink => ({
  level: Level.ALL,
  // The layouts are not known yet, and one of them may ask.
  needsLocation: true,
  log(call) {
    hold({ ...call, logger, origin });
  },
});

/** For a core that is out of reach for now. */
export function showErrors(cause: unknown): void {
  if (isShowingErrors) return;
  isShowingErrors = true;
  fallbackSink("logferry").log({ level: Level.ERROR, args: ["Events are held for now", cause] });
  held.calls.forEach(show);
}

function holdUncaught(event: Event): void {
  const {
    error,
    message,
    reason,
    filename: file,
    lineno: line,
    colno: column,
  } = event as Partial<Omit<ErrorEvent, "error">> & Record<"error" | "reason", unknown>;
  const capturedAs = event.type === "error" ? "errors" : "rejections";
  const place = file && Object(error) !== error ? { file, line, column } : undefined;
  // An application's own event of that name may bubble this far.
  if ("filename" in event || "reason" in event)
    hold({ logger: "uncaught", level: Level.ERROR, args: [error ?? message ?? reason, place], capturedAs });
}

export function catchUncaught(action: "add" | "remove"): void {
  for (const type of ["error", "unhandledrejection"]) self[`${action}EventListener`](type, holdUncaught);
}
