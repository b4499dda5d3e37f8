import { configure, configureFrom, getContext, getLogger, listAppender, setLevel, shutdown } from "logferry";
import { captureLogs, withCapturedLogs } from "logferry/testing";
import { expect, test, vi } from "vitest";
import { isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

const log = getLogger("shop.cart");
const FILE = `<Configuration><Appenders><List name="out"/></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="out"/></Root></Loggers></Configuration>`;

function configureList() {
  const out = Object.assign(listAppender(), { stop: vi.fn() });
  configure({ root: { level: "info", appenders: [out] } });
  return out;
}

test("captures every level, keeps it from the appenders, and gives them back still running", () => {
  const out = configureList();
  const logs = captureLogs();
  log.with({ user: "ana" }).trace("Added {}", 2, { sku: "a" });
  logs.restore();
  log.debug("too low");
  log.info("after");
  expect(logs.events).toMatchObject([{ message: "Added 2", fields: { sku: "a" }, context: { user: "ana" } }]);
  expect(out.lines).toEqual(["after"]);
  expect(out.stop).not.toHaveBeenCalled();
});

test("with nothing configured, errors go to the console again afterwards", () => {
  const logs = captureLogs({ level: "warn" });
  log.info("too low");
  log.error("captured");
  logs.restore();
  log.error("printed");
  expect(logs.messages).toEqual(["captured"]);
  expect(printed.map(({ text }) => text)).toEqual([expect.stringContaining("printed")]);
});

test("finds by level, logger and text, and clears", async () => {
  const logs = await withCapturedLogs(() => {
    log.info("Paid", { card: "Visa" });
    getLogger("shopping").error("Failed");
  });
  const found = (query) => logs.find(query).map(({ message }) => message);
  expect([{ level: "warn" }, { logger: "shop" }, { text: "visa" }].map(found)).toEqual([
    ["Failed"],
    ["Paid"],
    ["Paid"],
  ]);
  logs.clear();
  expect(logs.events).toEqual([]);
});

test.each([
  ["configure", () => configure({ root: { level: "fatal" } })],
  ["configureFrom", () => configureFrom({ text: FILE })],
  ["shutdown", () => shutdown()],
  ["setLevel", () => setLevel("shop", "error")],
])("goes on through a %s in the test, and undoes it", async (_, change) => {
  const out = configureList();
  const logs = await withCapturedLogs(async () => {
    await change();
    log.error("inside");
  });
  log.info("after");
  expect([logs.messages, out.lines]).toEqual([["inside"], ["after"]]);
});

test("a load that was under way neither ends the capture nor is lost", async () => {
  const loading = configureFrom({ text: FILE });
  const logs = captureLogs();
  const context = await loading;
  log.info("inside");
  logs.restore();
  log.info("after");
  expect([logs.messages, context.getAppender("out").lines]).toEqual([["inside"], ["after"]]);
});

test("restores when the work throws", async () => {
  const out = configureList();
  await expect(withCapturedLogs(() => Promise.reject(new Error("failed")))).rejects.toThrow("failed");
  log.info("after");
  expect(out.lines).toEqual(["after"]);
});

test("the newest capture gets the events, and captures may end in any order", () => {
  const out = configureList();
  const [outer, inner] = [captureLogs(), captureLogs()];
  outer.restore();
  outer.restore();
  log.info("inside");
  inner.restore();
  log.info("after");
  expect([outer.messages, inner.messages, out.lines]).toEqual([[], ["inside"], ["after"]]);
});

test("captures one scope alone", async () => {
  const out = configureList();
  const scope = "https://example.test/widget/";
  const work = () => {
    getLogger("widget", { module: { url: `${scope}a.js` } }).info("widget");
    log.info("page");
  };
  expect([(await withCapturedLogs(work, { scope })).messages, out.lines]).toEqual([["widget"], ["page"]]);
});

test("a wrong level throws, and captures nothing", () => {
  configureList();
  expect(() => captureLogs({ level: "loud" })).toThrow('"loud" is not a level');
  expect(getContext().getSink("a").level.name).toBe("INFO");
});
