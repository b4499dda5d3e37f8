import type { LoggerOrigin } from "../../api/binding.js";
import type { Dispatcher } from "./context-sink.js";
import type { LoggerContext } from "./logger-context.js";

/** What `configure` and `configureFrom` take as `scope`. Each selector says what it means. */
export type Scope = string | object;

/** Decides which context a logger belongs to. Loggers that it does not place use the realm's own context. */
export interface ContextSelector {
  /** The context to configure for that scope, made with `create` if it is new. Keep the name stable across visits. */
  claim(scope: Scope, create: (name: string) => LoggerContext): LoggerContext | undefined;
  select(origin: LoggerOrigin): LoggerContext | undefined;
  /** The contexts that it has claimed, for `flush` and `shutdown`. */
  contexts(): Iterable<LoggerContext>;
  /** True if `select` must be asked at every log call, and not only when the configuration changes. */
  readonly perCall?: boolean;
  readonly dispatcher?: Dispatcher;
}
