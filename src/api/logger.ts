import { binding, type FlowKind, isAppenderError, type LoggerOrigin, type LoggerSink, OPEN } from "./binding.js";
import type { Data } from "./values/value.js";
import { fallbackSink } from "./fallback-sink.js";
import { getLevel, Level, type LevelInput } from "./level.js";
import type { Marker } from "./marker.js";

/**
 * Takes an optional marker, a message, and the arguments for its `{}` placeholders. A plain object left over becomes
 * the event's fields, and an Error its error. A function in place of the message is called only if it is logged.
 */
export type LogMethod = (message: unknown, ...args: unknown[]) => void;

/** Its methods are bound, so `promise.catch(log.error)` works. */
export interface Logger {
  readonly name: string;
  /** The level that the configuration gives this logger now. */
  readonly level: Level;
  readonly trace: LogMethod;
  readonly debug: LogMethod;
  readonly info: LogMethod;
  readonly warn: LogMethod;
  readonly error: LogMethod;
  readonly fatal: LogMethod;
  readonly log: (level: LevelInput, message: unknown, ...args: unknown[]) => void;
  readonly isEnabled: (level: LevelInput, marker?: Marker) => boolean;
  /** A child whose data joins the context of each of its events. */
  readonly with: (data: object) => Logger;
  /** Logs at TRACE that a function was entered. Takes an optional template and its arguments. */
  readonly traceEntry: (...args: unknown[]) => void;
  /** Logs at TRACE that a function returns, and gives the result back. */
  readonly traceExit: <T = void>(result?: T) => T;
  /** Logs at ERROR an error that was caught. */
  readonly catching: (error: unknown) => void;
  /** Logs at ERROR an error that is about to be thrown, and gives it back. */
  readonly throwing: <T>(error: T) => T;
}

/** The call's arguments go to the console with the error, so that they are not lost. */
function reportFailure(name: string, thrown: unknown, args: unknown[] = []): void {
  fallbackSink(name).log({ level: Level.ERROR, args: ["logferry: logging failed", thrown, ...args] });
}

/** A logger's link to the implementation, shared with its children. */
export class SinkHandle {
  threshold = 0;
  /** Calls whose `intLevel` is greater are known to be disabled. */
  gate = OPEN;
  #epoch = -1;
  #sink!: LoggerSink;

  constructor(
    readonly name: string,
    readonly origin: LoggerOrigin,
  ) {}

  get sink(): LoggerSink {
    if (this.#epoch !== binding.epoch) this.#bind();
    return this.#sink;
  }

  #bind(): void {
    this.#epoch = binding.epoch;
    this.#use(fallbackSink(this.name));
    try {
      this.#use(binding.provider?.()?.factory.getSink(this.name, this.origin) ?? this.#sink);
    } catch (thrown) {
      reportFailure(this.name, thrown);
    }
    // The list would keep another realm alive. A provider may have changed the configuration meanwhile.
    if (this.origin.realm ?? this.#epoch !== binding.epoch) return;
    this.gate = this.threshold;
    binding.gates.push(this);
  }

  #use(sink: LoggerSink): void {
    this.threshold = sink.threshold ?? sink.level.intLevel;
    this.#sink = sink;
  }
}

/** Every method calls this directly, which keeps the caller at a known depth in `callSite`. */
function write(
  handle: SinkHandle,
  bound: Data | undefined,
  given: LevelInput,
  flow: FlowKind | undefined,
  ...args: unknown[]
): void {
  try {
    const { sink } = handle;
    const level = typeof given === "string" ? getLevel(given) : given;
    if (typeof level.intLevel !== "number") throw new TypeError("log takes a level first");
    if (level.intLevel > handle.threshold) return;
    // An optional marker or error that is absent.
    if (args[0] === undefined && args.length > 1 && !flow) args.shift();
    sink.log({ level, args, bound, flow, callSite: sink.needsLocation ? new Error().stack : undefined });
  } catch (thrown) {
    if (isAppenderError(thrown)) throw thrown;
    reportFailure(handle.name, thrown, args);
  }
}

/** An object with a getter of its own is kept as a dictionary, where finding a method is slow. */
class LevelReader {
  // A private field could not be read through a proxy, such as a framework's reactive state.
  constructor(readonly readLevel: () => Level) {}

  get level(): Level {
    return this.readLevel();
  }
}

export function createLogger(handle: SinkHandle, bound?: Data): Logger {
  // Each method is written out, so that they share one scope: that is a quarter of a logger's memory. A disabled call
  // is one comparison with the level's number, and makes no array since `args` is only ever spread.
  return Object.assign(new LevelReader(() => handle.sink.level), {
    name: handle.name,
    trace(...args) {
      if (handle.gate >= 600) write(handle, bound, Level.TRACE, undefined, ...args);
    },
    debug(...args) {
      if (handle.gate >= 500) write(handle, bound, Level.DEBUG, undefined, ...args);
    },
    info(...args) {
      if (handle.gate >= 400) write(handle, bound, Level.INFO, undefined, ...args);
    },
    warn(...args) {
      if (handle.gate >= 300) write(handle, bound, Level.WARN, undefined, ...args);
    },
    error(...args) {
      if (handle.gate >= 200) write(handle, bound, Level.ERROR, undefined, ...args);
    },
    fatal(...args) {
      if (handle.gate >= 100) write(handle, bound, Level.FATAL, undefined, ...args);
    },
    traceEntry(...args) {
      write(handle, bound, Level.TRACE, "entry", ...args);
    },
    traceExit<T>(...args: [T?]) {
      write(handle, bound, Level.TRACE, "exit", ...args);
      return args[0] as T;
    },
    catching(...args) {
      write(handle, bound, Level.ERROR, "catching", ...args);
      return args[0];
    },
    throwing(...args) {
      write(handle, bound, Level.ERROR, "throwing", ...args);
      return args[0];
    },
    log(level, ...args) {
      write(handle, bound, level, undefined, ...args);
    },
    isEnabled(name, marker) {
      const level = getLevel(name);
      return handle.sink.isEnabled?.(level, marker, bound) ?? level.intLevel <= handle.threshold;
    },
    with: (data) => createLogger(handle, mergeData(bound, data)),
  } satisfies Omit<Logger, "level">);
}

/** `base` with the entries of `data` on top. A getter that throws leaves its error as the value. */
export function mergeData(base: Data | undefined, data: object): Data {
  try {
    return { ...base, ...data };
  } catch (thrown) {
    return { ...base, unreadable: thrown };
  }
}
