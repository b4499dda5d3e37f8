import {
  type Appender,
  asyncAppender,
  asyncLogger,
  asyncRoot,
  asyncSelector,
  configure,
  flush,
  getLogger,
  listAppender,
  moduleSelector,
  setContextSelector,
  shutdown,
  writerAppender,
} from "logferry";
import { afterEach, describe, expect, test } from "vitest";
import { fail } from "../support/capture.js";
import { configureXml, isolateLogging } from "../support/set-up.js";

isolateLogging();
afterEach(() => setContextSelector(moduleSelector()));

type Buffer = Parameters<typeof asyncSelector>[0];
const log = getLogger("shop.cart");
const logEach = (messages: string) => [...messages].forEach((message) => log.error(message));

describe.each<[string, (appenders: Appender[], buffer?: Buffer) => unknown]>([
  [
    "the async selector",
    (appenders, buffer) => (setContextSelector(asyncSelector(buffer)), configure({ root: { appenders } })),
  ],
  ["AsyncRoot", (appenders, buffer) => configure({ root: asyncRoot({ appenders, ...buffer }) })],
  [
    "AsyncLogger",
    (appenders, buffer) => configure({ root: { appenders }, loggers: [asyncLogger({ name: "shop", ...buffer })] }),
  ],
  [
    "the Async appender",
    (appenders, buffer) => configure({ root: { appenders: [asyncAppender({ appenders, ...buffer })] } }),
  ],
  [
    "three buffers in a row",
    (appenders, buffer) =>
      configure({
        root: asyncRoot({ appenders: [asyncAppender({ appenders })] }),
        loggers: [asyncLogger({ name: "shop", ...buffer })],
      }),
  ],
])("%s", (_, setUp) => {
  test("appends off the caller's stack, in order, and marks the end of the batch", async () => {
    const list = listAppender();
    setUp([list]);
    logEach("abc");
    expect(list.lines).toEqual([]);
    await new Promise(setImmediate);
    expect(list.events.map(({ message, endOfBatch }) => [message, !!endOfBatch])).toEqual([
      ["a", false],
      ["b", false],
      ["c", true],
    ]);
  });

  test.each([
    ["drain", "abcde", 0],
    ["discard", "ab", 3],
  ] as const)("with whenFull %s, gives %s and counts %d", async (whenFull, kept, dropped) => {
    const list = listAppender();
    setUp([list], { bufferSize: 2, whenFull });
    logEach("abcde");
    expect([await flush(), list.lines.join("")]).toEqual([{ queued: 0, dropped }, kept]);
  });

  test.each([
    ["shutdown", () => shutdown()],
    ["a new configuration", () => configure({})],
  ])("is drained by %s before its appenders stop", async (_, end) => {
    const steps: string[] = [];
    setUp([{ append: ({ message }) => void steps.push(message), stop: () => void steps.push("stop") }]);
    logEach("ab");
    await end();
    expect(steps).toEqual(["a", "b", "stop"]);
  });

  test("is drained when the process exits before the next microtask", () => {
    const list = listAppender();
    const others = process.listeners("exit");
    setUp([list]);
    logEach("ab");
    for (const listener of process.listeners("exit")) if (!others.includes(listener)) listener(0);
    expect(list.lines).toEqual(["a", "b"]);
  });

  test("counts failures that have no caller to reach", async () => {
    setUp([writerAppender({ write: fail, ignoreExceptions: false })]);
    logEach("ab");
    expect((await flush()).dropped).toBe(2);
  });

  test("is not fed for ever by an appender that logs", async () => {
    let writes = 0;
    setUp([writerAppender({ write: () => ++writes < 100 && log.error("inner") })]);
    log.error("outer");
    await new Promise(setImmediate);
    expect([writes, (await flush()).dropped]).toEqual([1, 1]);
  });
});

test.each([
  ["Root", { Log4jContextSelector: "org.apache.logging.log4j.core.async.AsyncLoggerContextSelector" }],
  ["AsyncRoot", {}],
])("a file's %s is asynchronous with %j", async (root, properties) => {
  const text = `<Configuration><Appenders><List name="out"/></Appenders>
    <Loggers><${root}><AppenderRef ref="out"/></${root}></Loggers></Configuration>`;
  const { lines } = await configureXml(text, { properties, onError: "throw" });
  log.error("x");
  expect(lines).toEqual([]);
  await flush();
  expect(lines).toEqual(["x"]);
});
