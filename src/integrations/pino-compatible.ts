import { flush } from "../api/flush.js";
import { Level } from "../api/level.js";
import type { Logger } from "../api/logger.js";
import { status } from "../api/status.js";
import type { Data } from "../api/values/value.js";
import { setLevel } from "../core/contexts/context-factory.js";
import { attempt } from "../core/safety/attempt.js";
import { fromPinoCall } from "./pino-arguments.js";
import { mergeSerializers, recordedFields, type Recording, type Serializers } from "./pino-fields.js";
import { type Redact, Redaction } from "./pino-redact.js";

/** What `pinoCompatible` and `child` take of pino's options. */
export interface PinoOptions {
  /** Leaves out what is less severe. The configuration's level holds too. */
  readonly level?: string;
  /** By key, functions that say how its value is recorded. A child adds to its parent's. */
  readonly serializers?: Serializers;
  /** The paths of values to hide, such as `req.headers.cookie` or `*.password`. A child's replaces its parent's. */
  readonly redact?: Redact;
  /** Put before each message, after its parent's. */
  readonly msgPrefix?: string;
  /** With false, the level is `silent`. */
  readonly enabled?: boolean;
}

type PinoMethod = (...args: unknown[]) => void;

/** The part of pino's interface that frameworks and applications use. */
export interface PinoLogger {
  /** Setting it on a child can only leave out more. On the top logger it can also lower the configuration's. */
  level: string;
  readonly levelVal: number;
  readonly levels: { readonly values: Record<string, number>; readonly labels: Record<number, string> };
  readonly msgPrefix: string | undefined;
  readonly trace: PinoMethod;
  readonly debug: PinoMethod;
  readonly info: PinoMethod;
  readonly warn: PinoMethod;
  readonly error: PinoMethod;
  readonly fatal: PinoMethod;
  readonly silent: PinoMethod;
  isLevelEnabled(level: string): boolean;
  /** Its bindings join the context of each of its events. */
  child(bindings: object, options?: PinoOptions): PinoLogger;
  bindings(): Data;
  setBindings(bindings: object): void;
  flush(done?: () => void): void;
}

const VALUES = { trace: 10, debug: 20, info: 30, warn: 40, error: 50, fatal: 60 };
type Name = keyof typeof VALUES;
const NAMES = Object.keys(VALUES) as Name[];
const LEVELS = { values: VALUES, labels: Object.fromEntries(NAMES.map((name) => [VALUES[name], name])) };

const levelOf = (name: Name): Level => Level[name.toUpperCase() as Uppercase<Name>];

function valueOf(level: string): number {
  const name = String(level).toLowerCase();
  if (name === "silent") return Infinity;
  if (Object.hasOwn(VALUES, name)) return VALUES[name as Name];
  throw new TypeError(`logferry: "${level}" is not one of pino's levels. Use ${NAMES.join(", ")} or silent`);
}

interface Parent {
  readonly bindings: Data;
  least(): number;
}

/** With pino, each of these can keep a value out of the log. */
const NOT_PROVIDED = ["formatters.log", "formatters.bindings", "hooks", "errorKey", "nestedKey", "serializers.msg"];

function warnOfIgnored(options: object): void {
  for (const path of NOT_PROVIDED) {
    if (path.split(".").reduce<unknown>((value, key) => (Object(value) as Record<string, unknown>)[key], options))
      status.warn(
        `pinoCompatible ignores ${path}, so what that would hide is logged. Use redact, or a RedactionPolicy.`,
      );
  }
}

function recordingOf(options: PinoOptions, parent?: Recording): Recording {
  const { serializers, redact } = options;
  warnOfIgnored(options);
  return {
    serializers: mergeSerializers(parent?.serializers ?? {}, serializers),
    redaction: redact ? new Redaction(redact) : parent?.redaction,
  };
}

function adapt(logger: Logger, { level, msgPrefix }: PinoOptions, recording: Recording, parent?: Parent): PinoLogger {
  let bindings = parent?.bindings ?? {};
  let own = level ? valueOf(level) : undefined;
  const least = (): number => own ?? parent?.least() ?? 0;
  const isEnabled = (name: Name): boolean => VALUES[name] >= least() && logger.isEnabled(levelOf(name));
  const method =
    (name: Name): PinoMethod =>
    (...args) => {
      if (!isEnabled(name)) return;
      const [message, ...rest] =
        attempt("A pino call", () => fromPinoCall(args, recording, msgPrefix ?? "")) ??
        // Objects that could not be redacted are not shown.
        (recording.redaction ? [args.find((argument) => typeof argument === "string") ?? ""] : args);
      logger[name](message, ...rest);
    };

  const pino: PinoLogger = {
    ...(Object.fromEntries(NAMES.map((name) => [name, method(name)])) as Record<Name, PinoMethod>),
    silent: () => undefined,
    levels: LEVELS,
    msgPrefix,
    get level() {
      return NAMES.find((name) => VALUES[name] >= least() && levelOf(name).isAtLeast(logger.level)) ?? "silent";
    },
    set level(name) {
      own = valueOf(name);
      const wanted = NAMES.find((known) => VALUES[known] === own);
      if (!parent && wanted && !levelOf(wanted).isAtLeast(logger.level)) setLevel(logger.name, wanted);
    },
    get levelVal() {
      return valueOf(this.level);
    },
    isLevelEnabled: (name) => NAMES.includes(name as Name) && isEnabled(name as Name),
    child(given, options = {}) {
      const forChild = recordingOf(options, recording);
      const added = recordedFields(given, forChild);
      const prefix = (msgPrefix ?? "") + (options.msgPrefix ?? "") || undefined;
      return adapt(logger.with(added), { level: options.level, msgPrefix: prefix }, forChild, {
        bindings: { ...bindings, ...added },
        least,
      });
    },
    bindings: () => ({ ...bindings }),
    setBindings(given) {
      const added = recordedFields(given, recording);
      bindings = { ...bindings, ...added };
      logger = logger.with(added);
    },
    flush(done) {
      void flush().then(() => done?.());
    },
  };
  // Fastify lays its own serializers under those that it finds here.
  return Object.assign(pino, { serializers: recording.serializers });
}

/** The logger behind pino's interface, for Fastify's `loggerInstance` and other code that asks for a pino logger. */
export function pinoCompatible(logger: Logger, options: PinoOptions = {}): PinoLogger {
  return adapt(logger, options.enabled === false ? { ...options, level: "silent" } : options, recordingOf(options));
}
