import { configure, flightRecorderAppender, flush, getLogger, listAppender, ThreadContext } from "logferry";
import { expect, test } from "vitest";
import { configureXml, isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

const log = getLogger("a");

function record(options = {}) {
  const list = listAppender();
  const recorder = flightRecorderAppender({ appenders: [list], ...options });
  configure({ root: { level: "all", appenders: [recorder] } });
  return { recorder, lines: list.lines };
}

test("passes on the latest events before an error, once", () => {
  const { lines } = record({ maxEvents: 2 });
  for (const text of ["one", "two", "three"]) log.debug(text);
  expect(lines).toEqual([]);
  log.error("failed");
  log.fatal("again");
  expect(lines).toEqual(["two", "three", "failed", "again"]);
});

test("events at passLevel go at once, and release nothing", () => {
  const { lines } = record({ passLevel: "info", triggerLevel: "warn" });
  log.debug("kept");
  log.info("passed");
  log.warn("trigger");
  expect(lines).toEqual(["passed", "kept", "trigger"]);
});

test("an error releases only its own request's events", async () => {
  const { lines } = record();
  const handle = (requestId: string) =>
    ThreadContext.run({ requestId }, async () => {
      log.debug("{} began", requestId);
      await Promise.resolve();
      if (requestId === "b") log.error("b failed");
    });
  await Promise.all(["a", "b", "c"].map(handle));
  expect(lines).toEqual(["b began", "b failed"]);
});

test("forgets the request that has been quiet for longest", async () => {
  const { recorder, lines } = record({ maxKeys: 2 });
  for (const requestId of ["a", "b", "a", "c"]) log.with({ requestId }).debug(requestId);
  await recorder.release();
  expect(lines).toEqual(["a", "a", "c"]);
});

test("clear forgets everything", async () => {
  const { recorder, lines } = record();
  log.debug("private");
  await recorder.clear();
  log.error("failed");
  expect(lines).toEqual(["failed"]);
});

test("two recorders without names keep their events apart", () => {
  const lists = [listAppender(), listAppender()];
  configure({ root: { level: "all", appenders: lists.map((list) => flightRecorderAppender({ appenders: [list] })) } });
  log.debug("one");
  log.error("failed");
  expect(lists.map(({ lines }) => lines.join())).toEqual(["one,failed", "one,failed"]);
});

test("the recording outlives a reconfiguration, and without IndexedDB stays in memory with one warning", async () => {
  const file = (size: number) => `<Configuration><Appenders><List name="out"/>
    <FlightRecorder name="recorder" maxEvents="${size}"><AppenderRef ref="out"/><IndexedDbRecording/></FlightRecorder></Appenders>
    <Loggers><Root level="debug"><AppenderRef ref="recorder"/></Root></Loggers></Configuration>`;
  await configureXml(file(5));
  log.debug("before");
  const { lines, problems } = await configureXml(file(6));
  log.error("failed");
  expect([problems, lines, await flush()]).toEqual([[], ["before", "failed"], { queued: 0, dropped: 0 }]);
  expect(printed.map(({ text }) => text)).toEqual([expect.stringContaining("IndexedDbRecording needs a browser")]);
});
