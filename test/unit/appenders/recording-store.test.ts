import { appendFile, readFile, rm } from "node:fs/promises";
import {
  configure,
  definePlugin,
  flightRecorderAppender,
  flush,
  getLogger,
  listAppender,
  type RecordingStore,
  shutdown,
} from "logferry";
import { expect, test, vi } from "vitest";
import { contents, folder, withFolder } from "../support/folder.js";
import { configureXml, isolateLogging, printed } from "../support/set-up.js";

withFolder();
isolateLogging();

const log = getLogger("a");

function onDisk(): RecordingStore {
  let written = Promise.resolve();
  return {
    read: async (id) => (await readFile(`${folder}/${id}`, "utf8").catch(() => "")).split("\n").slice(0, -1),
    append: (id, line) => (written = written.then(() => appendFile(`${folder}/${id}`, `${line}\n`))),
    clear: (id) => (written = written.then(() => rm(`${folder}/${id}`))),
    flush: () => written,
  };
}

function inCode(store) {
  const list = listAppender();
  const recorder = flightRecorderAppender({ appenders: [list], store });
  configure({ root: { level: "all", appenders: [recorder] } });
  return { recorder, lines: list.lines, events: list.events };
}

const inFile = (store) =>
  configureXml(
    `<Configuration><Appenders><List name="out"/>
    <FlightRecorder name="recorder"><AppenderRef ref="out"/><Own/></FlightRecorder></Appenders>
    <Loggers><Root level="debug"><AppenderRef ref="recorder"/></Root></Loggers></Configuration>`,
    { plugins: [definePlugin({ name: "Own", category: "recordingStore", create: () => store })] },
  );

test.each([inCode, inFile])(
  "a user's store brings an earlier run's events to the next error, once: %o",
  async (start) => {
    await start(onDisk());
    log.debug("two\nlines");
    await shutdown();
    for (const expected of [
      ["two\nlines", "later", "failed"],
      ["later", "failed"],
    ]) {
      const { lines } = await start(onDisk());
      await flush();
      log.debug("later");
      log.error("failed");
      expect(lines).toEqual(expected);
      await shutdown();
    }
    expect(printed).toEqual([]);
  },
);

test("it is read once, cleared, and closed at the end", async () => {
  const calls: string[] = [];
  const store = { ...onDisk(), read: () => (calls.push("read"), []), close: () => void calls.push("close") };
  inCode(store);
  const { recorder } = inCode(store);
  log.debug("private");
  await recorder.clear();
  await shutdown();
  expect([calls, contents()]).toEqual([["read", "close"], {}]);
});

function fail(): never {
  throw new Error("broken");
}

test.each([
  [fail, "broken"],
  [async () => fail(), "broken"],
  [() => new Promise(() => {}), "no answer in 10000 ms"],
])("one that fails costs none of this run's events: %#", async (method, cause) => {
  vi.useFakeTimers();
  const { recorder, lines } = inCode({ read: method, append: method, clear: method, flush: method, close: method });
  log.debug("kept");
  log.error("failed");
  expect(lines).toEqual(["kept", "failed"]);
  log.debug("asked for");
  const ends = Promise.allSettled([recorder.release(), recorder.flush?.(0), recorder.clear()]);
  await vi.advanceTimersByTimeAsync(20_000);
  expect((await ends).map(({ status }) => status)).toEqual(["fulfilled", "fulfilled", "rejected"]);
  expect(lines.at(-1)).toBe("asked for");
  await Promise.all([shutdown({ timeout: 60_000 }), vi.advanceTimersByTimeAsync(60_000)]);
  expect(printed.map(({ text }) => text)).toEqual([`logferry: A recording store failed: ${cause}`]);
});

test.each([
  [undefined, 0],
  ["text", 0],
  [["{", 7, null, '["w","",{}]'], 4],
])("one that reads %j gets a warning, and each damaged line is counted", async (answer, dropped) => {
  const before = (await flush()).dropped;
  const { lines } = inCode({ ...onDisk(), read: () => answer });
  log.debug("kept");
  log.error("failed");
  expect([(await flush()).dropped - before, lines, printed.length]).toEqual([dropped, ["kept", "failed"], 1]);
});

test("one that lacks a method is explained", async () => {
  const store = { ...onDisk(), clear: undefined };
  expect(() => inCode(store)).toThrow("FlightRecorder: its store needs clear()");
  expect((await inFile(store)).problems[0]).toContain("its store needs clear()");
});
