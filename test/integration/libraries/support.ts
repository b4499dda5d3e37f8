import { inspect } from "node:util";
import { configure, getLogger, jsonLinesLayout, listAppender, redactionPolicy } from "logferry";

/** No pattern knows it: only its place gives it away. */
export const SECRET = "swordfish";

/** Logs `value` in each way that people do. Gives the records, and all that an appender could see of them. */
export function logged(value: unknown, { isRedacted = false } = {}) {
  const list = listAppender({ layout: jsonLinesLayout() });
  configure({ policies: isRedacted ? [redactionPolicy()] : [], root: { appenders: [list] } });
  const log = getLogger("shop");
  log.error("failed", { value });
  log.error("failed", value);
  log.error("failed: {}", value);
  log.error(value);
  log.with({ value }).error("failed");
  log.error("failed", new Error("wrapped", { cause: value }));
  const records = list.lines.map((line) => JSON.parse(line));
  const events = list.events.map((event) => ({ ...event, thrown: undefined }));
  return {
    copy: records[0].fields.value,
    longest: Math.max(...list.lines.map((line) => line.length)),
    everything: list.lines.join("") + inspect(events, { depth: null, maxStringLength: null }),
  };
}

export const failureOf = (work: PromiseLike<unknown>) =>
  work.then(
    () => Promise.reject(new Error("It did not fail")),
    (error) => error,
  );
