import { asyncAppender, asyncRoot, configure, flush, getLogger } from "logferry";
import { expect, test } from "vitest";
import { channelAppender, channels } from "../../../examples/plugin-package/src/channel-appender.js";
import { configureXml, isolateLogging } from "../support/set-up.js";

isolateLogging();

function inCode(round: number, channel = "main") {
  const out = channelAppender({ channel });
  const appenders = [round % 3 ? out : asyncAppender({ appenders: [out], bufferSize: 4 })];
  configure({ root: round % 2 ? { appenders } : asyncRoot({ appenders, bufferSize: 3 }) });
}

function fromFile(round: number) {
  const root = round % 2 ? "Root" : "AsyncRoot";
  const text = `<Configuration><Appenders>
    <Channel name="out" channel="main"/><Async name="later"><AppenderRef ref="out"/></Async></Appenders>
    <Loggers><${root}><AppenderRef ref="${round % 3 ? "out" : "later"}"/></${root}></Loggers></Configuration>`;
  return configureXml(text, { plugins: [channelAppender], onError: "throw" });
}

test.each([
  ["in code", inCode],
  ["from a file", fromFile],
])("100 swaps %s under load lose and repeat nothing, and keep the manager", async (_, swap) => {
  await swap(0);
  const manager = channels.get("main");
  const log = getLogger("load");
  let sent = 0;
  const burst = async () => {
    for (let count = 0; count < 50; count++) {
      log.error("{}", sent++);
      if (count % 7 === 0) await Promise.resolve();
    }
  };
  for (let round = 1; round <= 100; round++) await Promise.all([burst(), swap(round), burst()]);
  expect(await flush()).toEqual({ queued: 0, dropped: 0 });
  expect(channels.get("main")).toBe(manager);
  expect(manager.received).toEqual(Array.from({ length: 10_000 }, (_, at) => String(at)));
});

test("a manager whose key has changed is stopped, and another made", () => {
  inCode(1, "old");
  inCode(1, "new");
  expect([...channels.keys()]).toEqual(["new"]);
});
