import { Level } from "../api/level.js";
import type { DeliveringAppender } from "../appenders/delivering/delivering-appender.js";
import { notifyCollectors } from "../core/contexts/notify-collectors.js";
import type { Capture, CaptureHost, FileIdentity } from "../core/hierarchy/configuration.js";
import { warnOfFailure } from "../core/safety/attempt.js";
import { isHidden, monotonicNow, onLifecycle, setTimer, waitUntil } from "../platform.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { attributeOption } from "../plugins/option.js";
import { durationOption } from "../plugins/quantity-options.js";
import { configurationOption } from "../plugins/structure-options.js";
import { VERSION } from "./version.js";

const LOGGER = "logferry.health";
const MESSAGE = "Logging is running";
const MAX_PROBLEMS = 5;
const SHORTEST_INTERVAL_MS = 100;

async function fieldsOf(context: CaptureHost, file: FileIdentity | undefined): Promise<object> {
  const appenders: Partial<DeliveringAppender>[] = context.getAppenders();
  const queues = await Promise.all(
    appenders.flatMap((one) => one.describeQueue?.().then((facts) => ({ appender: one.name, ...facts })) ?? []),
  );
  const problems = context.problems.slice(0, MAX_PROBLEMS).map(({ message }) => message);
  return { config: file?.hash, source: file?.source ?? "code", version: VERSION, problems, queues };
}

/** Tells every collector, whatever the levels, which file the device runs, what is wrong with it, and how its queues stand. */
export const health = definePlugin({
  name: "Health",
  category: "capture",
  options: {
    /** How often, after the first event. As for `monitorInterval`, a file's number is seconds unless it has a unit. */
    interval: attributeOption<number | string, number, string>(
      "duration",
      (input, configuration) =>
        durationOption(0, SHORTEST_INTERVAL_MS).parse(
          typeof input === "string" ? input.trim().replace(/\d$/, "$&s") : input,
          configuration,
        ),
      "15m",
    ),
    configuration: configurationOption(),
  },
  create({ interval, configuration: { file } }): Capture {
    let checkIfDue: (() => void) | undefined;
    let stopWaiting: (() => void) | undefined;

    return {
      start(sinkFor, context) {
        // A copy of an earlier release may own the context.
        if (!context) throw new Error("Health needs a context of logferry 0.3 or later");
        let dueAt = -Infinity;
        let cancelTimer: (() => void) | undefined;

        async function send(context: CaptureHost): Promise<void> {
          try {
            const fields = await fieldsOf(context, file);
            if (checkIfDue !== check) return;
            if (!notifyCollectors(context, { level: Level.INFO, logger: LOGGER, message: MESSAGE, fields }))
              sinkFor(LOGGER)?.log({ level: Level.INFO, args: [MESSAGE, fields] });
          } catch (thrown) {
            warnOfFailure("Health", thrown);
          }
        }

        const check = (): void => {
          // A hidden page is not in use. It reports when it is shown again.
          if (monotonicNow() < dueAt || (isHidden() && dueAt > -Infinity)) return;
          // At a Worker's global scope there is no request yet.
          if (waitUntil && !waitUntil(() => send(context))) return;
          dueAt = monotonicNow() + interval;
          if (waitUntil) return;
          void send(context);
          cancelTimer?.();
          cancelTimer = setTimer(() => {
            dueAt = 0;
            check();
          }, interval);
        };
        const stopListening = onLifecycle((event) => {
          if (event === "visible") check();
        });
        stopWaiting = () => {
          cancelTimer?.();
          stopListening();
        };
        checkIfDue = check;
        check();
      },
      stop() {
        stopWaiting?.();
        checkIfDue = undefined;
      },
      onRequest: () => checkIfDue?.(),
    };
  },
});
