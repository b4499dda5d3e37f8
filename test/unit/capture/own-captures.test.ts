import {
  capture,
  configure,
  configureFrom,
  definePlugin,
  getLogger,
  Level,
  listAppender,
  setLevel,
  shutdown,
  stringMatchFilter,
} from "logferry";
import { expect, test } from "vitest";
import { gate, serve } from "../config/support/file-server.js";
import { configureXml, isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

function ownCapture() {
  let sink;
  return {
    isRunning: false,
    start(sinkFor) {
      this.isRunning = true;
      sink = sinkFor("own");
    },
    stop() {
      this.isRunning = false;
    },
    log: (level, text) => sink.log({ level, args: [text] }),
  };
}

function configured(options, level = "info") {
  const list = listAppender();
  configure({ root: { level, appenders: [list] }, ...options });
  return list;
}

const fileWith = (top: string) => `<Configuration>${top}<Appenders><List name="out"/></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="out"/></Root></Loggers></Configuration>`;
const goUncaught = () => process.emit("uncaughtExceptionMonitor", new Error("bad"), "uncaughtException");
const fail = () => {
  throw new Error("broken");
};

test("a user's Capture obeys the levels, also those that are set later", () => {
  const own = ownCapture();
  const { lines } = configured({ capture: own }, "error");
  own.log(Level.DEBUG, "below");
  own.log(Level.ERROR, "error");
  setLevel("own", "debug");
  own.log(Level.DEBUG, "debug");
  expect(lines).toEqual(["error", "debug"]);
});

test("a user's Capture obeys a context-wide filter, which may overrule the level", () => {
  const own = ownCapture();
  const filter = stringMatchFilter({ text: "yes", onMatch: "ACCEPT", onMismatch: "DENY" });
  const { lines } = configured({ capture: own, filter }, "error");
  own.log(Level.DEBUG, "yes");
  own.log(Level.ERROR, "no");
  expect(lines).toEqual(["yes"]);
});

test("several are in force in code, and one that throws costs the others nothing", async () => {
  const own = ownCapture();
  const { lines } = configured({ capture: [capture(), { start: fail, stop: fail }, own] });
  goUncaught();
  own.log(Level.INFO, "own");
  await shutdown();
  expect([lines, own.isRunning]).toEqual([["Uncaught Error: bad", "own"], false]);
  expect(printed.map(({ text }) => text)).toEqual(["logferry: Capture failed: broken"]);
});

test("a list that holds a plugin in place of its product is refused", () => {
  expect(() => configure({ capture: [capture] })).toThrow("take what a plugin returns");
});

test("several are in force in a file", async () => {
  const own = ownCapture();
  const plugins = [definePlugin({ name: "Own", category: "capture", create: () => own })];
  const { lines, problems } = await configureXml(fileWith("<Capture/><Own/>"), { plugins });
  goUncaught();
  own.log(Level.INFO, "own");
  expect([problems, lines]).toEqual([[], ["Uncaught Error: bad", "own"]]);
});

test("two standard ones log each thing once, and put everything back", async () => {
  const before = [console.warn, fetch];
  const { origin } = await serve({});
  const both = 'console="true" network="true"';
  const { lines } = await configureXml(fileWith(`<Capture ${both}/><Capture ${both} errors="false"/><Capture/>`));
  goUncaught();
  console.warn("printed");
  await fetch(`${origin}/a`);
  await shutdown();
  expect(lines).toEqual(["Uncaught Error: bad", "printed", `GET ${origin}/a 404`]);
  expect([console.warn, fetch]).toEqual(before);
});

test("when one of two is stopped, the other logs what they shared", () => {
  const first = capture();
  const { lines } = configured({ capture: [first, capture()] });
  first.stop();
  goUncaught();
  expect(lines).toHaveLength(1);
});

test("each context that captures has the error", () => {
  const lists = [configured({ capture: capture() }), configured({ capture: capture(), scope: "file:///widget/" })];
  goUncaught();
  expect(lists.map(({ lines }) => lines.length)).toEqual([1, 1]);
});

test("a later file's Capture replaces an earlier file's of the same plugin, and no other", async () => {
  const own = ownCapture();
  const plugins = [definePlugin({ name: "Own", category: "capture", create: () => own })];
  const texts = [fileWith('<Capture console="true"/><Own/>'), "<Configuration><Capture/></Configuration>"];
  const context = await configureFrom(
    texts.map((text) => ({ text })),
    { plugins },
  );
  console.warn("not captured");
  expect([context.getAppender("out").lines, own.isRunning]).toEqual([[], true]);
});

test("an AutoContext needs only `current`, for events that were held too", async () => {
  const { open, opened } = gate();
  const create = () => ({ current: () => ({ tenant: "a", user: "nobody" }) });
  const loading = configureFrom(() => opened.then(() => ({ text: fileWith("<Tenant/>") })), {
    plugins: [definePlugin({ name: "Tenant", category: "autoContext", create })],
  });
  const log = getLogger().with({ user: "ana" });
  log.info("held");
  open();
  const { events } = (await loading).getAppender("out");
  log.info("direct");
  expect(events.map(({ context }) => context)).toEqual(Array(2).fill({ tenant: "a", user: "ana" }));
});

test("an AutoContext comes before the injector, and a Capture after it", () => {
  const adding = (step: string) => ({ inject: ({ steps = "" }) => ({ steps: steps + step }) });
  const { events } = configured({
    autoContext: { current: () => ({}), ...adding("a") },
    contextDataInjector: adding("i"),
    capture: [{ start() {}, stop() {}, ...adding("c") }, capture()],
  });
  getLogger().info("");
  expect(events[0].context).toEqual({ steps: "aic" });
});

test("an AutoContext that throws loses no event", () => {
  const list = listAppender();
  const context = configure({ autoContext: { current: fail }, root: { appenders: [list] } });
  getLogger().error("logged");
  context.logEvent(list.events[0]);
  expect(list.lines).toEqual(["logged", "logged"]);
});
