import { getLevel, Level } from "../api/level.js";
import { getMarker, PRINTED } from "../api/marker.js";
import type { Data } from "../api/values/value.js";
import { isAppending } from "../core/appending/call-appender.js";
import { attempt } from "../core/safety/attempt.js";
import type { Capture } from "../core/hierarchy/configuration.js";
import { RETRY_ERROR } from "../core/safety/retry-error.js";
import { onConsole, onUncaught, userAgent } from "../platform.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { booleanOption } from "../plugins/option.js";
import { type Activity, watchActivity } from "./activity.js";
import { fromConsoleCall, fromFailedAssertion } from "./console-call.js";
import { activeSpan } from "./moment.js";
import { TEMPLATES } from "./templates.js";
import { pageTrace, validIds } from "./trace.js";

const isRetry = (thrown: unknown): boolean => (Object(thrown) as Error).name === RETRY_ERROR;

const REMEMBERED_VIOLATIONS = 200;

type Kind = Activity | keyof typeof TEMPLATES | "console";

/** The options of the standard Captures that run in each configuration, which is known by its `sinkFor`. */
const running = new WeakMap<object, Set<Record<Kind, boolean>>>();

const withTrace = (data: Data): Data =>
  "traceId" in data ? data : { ...data, traceId: validIds(activeSpan())?.traceId ?? pageTrace() };

/** Logs what the application did not: uncaught errors, the console, and what the page and its visitor did. */
export const capture = definePlugin({
  name: "Capture",
  category: "capture",
  options: {
    /** Logs uncaught errors, to `uncaught` at ERROR. */
    errors: booleanOption(true),
    /** Logs unhandled rejections, to `uncaught` at ERROR. */
    rejections: booleanOption(true),
    /** Logs violations of the Content Security Policy, to `csp` at WARN, once for each directive and URL. */
    csp: booleanOption(true),
    /** Logs `console.trace`, `debug`, `log` (as INFO), `info`, `warn`, `error` and a failed `assert` (as ERROR), to `console`. */
    console: booleanOption(false),
    /** Logs each `fetch` and XMLHttpRequest as it ends, to `network`: at WARN if it failed or got 400 or above, and else at INFO. */
    network: booleanOption(false),
    /** Logs each change of the page's path, to `navigation` at INFO. */
    navigation: booleanOption(false),
    /** Logs each click with its element's tag, id and role, to `clicks` at INFO. */
    clicks: booleanOption(false),
    /** Logs each script, style or image that fails to load, to `resources` at WARN. */
    resources: booleanOption(false),
    /** Adds that header to requests to the page's own origin, and the same `traceId` to the page's events. */
    traceparent: booleanOption(false),
  },
  create(wanted): Capture {
    const stoppers: (() => void)[] = [];
    const violations = new Set<unknown>();

    /** A policy that blocks the collector is violated again by each attempt to report that. */
    function isRepeat(violation: unknown): boolean {
      if (violations.has(violation)) return true;
      if (violations.size >= REMEMBERED_VIOLATIONS) violations.clear();
      violations.add(violation);
      return false;
    }

    return {
      wanted,
      inject: wanted.traceparent && userAgent() !== undefined ? withTrace : undefined,
      start(sinkFor) {
        const own = { ...wanted };
        const peers = running.get(sinkFor) ?? new Set();
        running.set(sinkFor, peers.add(own));

        function log(kind: Kind, level: Level, read: () => unknown[], isSilent?: boolean, bound?: Data): void {
          // Of those that want it, the first logs it.
          if ([...peers].find((peer) => peer[kind]) !== own) return;
          attempt("Capture", () => {
            const sink = sinkFor(kind === "errors" || kind === "rejections" ? "uncaught" : kind);
            sink?.log({ level, bound, args: isSilent ? read() : [getMarker(PRINTED), ...read()] });
          });
        }
        stoppers.push(
          () => peers.delete(own),
          onUncaught(({ kind, value, place, isSilent }) => {
            if (kind === "csp" ? isRepeat(value) : attempt("Capture", () => isRetry(value))) return;
            log(kind, kind === "csp" ? Level.WARN : Level.ERROR, () => [TEMPLATES[kind], value, place], isSilent);
          }),
          ...watchActivity(wanted, (kind, level, args, bound) => {
            log(kind, level, () => args, true, bound);
          }),
        );
        if (!wanted.console) return;
        stoppers.push(
          onConsole((method, args) => {
            // What an appender prints is an event already.
            if (isAppending()) return;
            if (method !== "assert")
              log("console", getLevel(method === "log" ? "info" : method), () => fromConsoleCall(args));
            else if (!args[0]) log("console", Level.ERROR, () => fromFailedAssertion(args.slice(1)));
          }),
        );
      },
      stop() {
        for (const stop of stoppers.splice(0)) stop();
      },
    };
  },
});
