import type { Level } from "./level.js";
import type { Marker } from "./marker.js";
import { shared } from "./shared-state.js";
import type { ThreadContextMap } from "./thread-context-map.js";
import type { Data } from "./values/value.js";

/** Where a logger was asked for. A context selector chooses by it. */
export interface LoggerOrigin {
  /** The URL of the module that logs. */
  readonly module?: string;
  /** The global object (page, iframe or worker) that the logger works for. */
  readonly realm?: object;
}

/** The calls that trace a program's flow. */
export type FlowKind = "entry" | "exit" | "catching" | "throwing";

/** One call of a logger, as the caller made it. */
export interface LogCall {
  readonly level: Level;
  /** An optional marker, the message, then its arguments. */
  readonly args: unknown[];
  /** What `with` added. */
  readonly bound?: Data;
  readonly flow?: FlowKind;
  /** A stack trace whose third frame is the caller's, if the sink asked for it. */
  readonly callSite?: string;
}

/** The implementation behind one logger. It is asked for again after every change of configuration. */
export interface LoggerSink {
  readonly level: Level;
  /** Calls whose `intLevel` is greater never reach the sink. The default is that of `level`. */
  readonly threshold?: number;
  readonly needsLocation?: boolean;
  isEnabled?(level: Level, marker?: Marker, bound?: Data): boolean;
  log(call: LogCall): void;
}

/** The name of the one error that may leave a log call: that of an appender with `ignoreExceptions: false`. */
export const APPENDER_ERROR = "AppenderError";

export function isAppenderError(thrown: unknown): boolean {
  try {
    return (thrown as Error).name === APPENDER_ERROR;
  } catch {
    return false;
  }
}

/** What had not been delivered when `flush` or `shutdown` returned. */
export interface FlushReport {
  /** Events that still wait in a queue. */
  readonly queued: number;
  /** Events given up so far. */
  readonly dropped: number;
}

/** Binds the logging API to an implementation. */
export interface LoggerContextFactory {
  /** Without a sink, the logger writes ERROR and above to the console. */
  getSink(name: string, origin: LoggerOrigin): LoggerSink | undefined;
  flush?(timeoutMs: number): Promise<FlushReport>;
  shutdown?(timeoutMs: number): Promise<FlushReport>;
}

/** An implementation of the logging API. */
export interface Provider {
  /** The `logferry.provider` property selects a provider by this name. */
  readonly name?: string;
  /** The highest wins. The built-in provider has 10. */
  readonly priority: number;
  /** The versions of the API that it implements. */
  readonly apiVersions: readonly (string | number)[];
  readonly factory: LoggerContextFactory;
  readonly threadContextMap?: () => ThreadContextMap;
}

/** The threshold of a logger that has to ask for its sink. It is the largest integer that engines store unboxed. */
export const OPEN = 2 ** 30 - 1;

interface Binding {
  /** Loggers look their sink up again when this has moved. */
  epoch: number;
  /** The loggers that turn calls away without looking at `epoch`, which makes a disabled call one comparison. */
  readonly gates: { gate: number }[];
  provider?: () => Provider | undefined;
}

export const binding = shared<Binding>("binding", () => ({ epoch: 0, gates: [] }));

/** Makes every logger ask its provider for a sink again. */
export function refreshLoggers(): void {
  binding.epoch++;
  for (const logger of binding.gates.splice(0)) logger.gate = OPEN;
}
