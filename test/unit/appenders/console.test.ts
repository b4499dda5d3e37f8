import { format } from "node:util";
import {
  asyncAppender,
  configure,
  consoleAppender,
  flush,
  getLogger,
  jsonLinesLayout,
  patternLayout,
  shutdown,
} from "logferry";
import { expect, test, vi } from "vitest";
import { capture } from "../support/capture.js";
import { isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

const shown = () => printed.map(({ args }) => format(...args));

function toConsole(options?: Parameters<typeof consoleAppender>[0]) {
  configure({ root: { level: "all", appenders: [consoleAppender(options)] } });
  return getLogger("shop");
}

test.each([
  [undefined, "debug debug info warn error error"],
  ["SYSTEM_OUT", "info info info info info info"],
  ["SYSTEM_ERR", "error error error error error error"],
] as const)("with target %s, the levels use %s", (target, methods) => {
  const log = toConsole({ target });
  for (const level of ["trace", "debug", "info", "warn", "error", "fatal"]) log.log(level, "x");
  expect(printed.map(({ method }) => method).join(" ")).toBe(methods);
});

test("without a layout, objects and the real error go to the console as they are", () => {
  vi.setSystemTime("2026-01-02T03:04:05.678Z");
  const error = new Error("in C:\\build\\run");
  toConsole().with({ user: "ana" }).warn("Paid {}", 7, { id: 1 }, error);
  expect(printed[0].args).toEqual(["03:04:05.678 WARN  shop - Paid 7", { id: 1 }, { user: "ana" }, error]);
  expect(printed[0].args[3]).toBe(error);
});

test("an error that has changed since the call is shown as it was", async () => {
  configure({ root: { appenders: [asyncAppender({ appenders: [consoleAppender()] })] } });
  const error = new Error("before");
  getLogger("a").error("x", error);
  error.message = "after";
  await flush();
  expect(printed[0].args[1]).toMatchObject({ message: "before" });
});

test.each([undefined, patternLayout({ pattern: "%highlight{%m} %K%n" })])("percent signs stay text (%#)", (layout) => {
  const log = toConsole({ layout });
  log.info("%c %s %o 100%% %", { id: 7 });
  log.info("%c %s %o 100%% %");
  expect(shown()[0]).toMatch(/%c %s %o 100%% % \{ ?id/);
  expect(shown()[1]).toContain("%c %s %o 100%% %");
});

test.each([undefined, jsonLinesLayout(), patternLayout({ pattern: "%c %red{%m} %X %K ${ctx:a}%n" })])(
  "no part of an event carries a terminal code (%#)",
  (layout) => {
    toConsole({ layout });
    const controls = ["\x1b", "\x9b", "\b", "\r", "\x07"];
    for (const control of controls) {
      const text = `${control}[2J`;
      getLogger(text)
        .with({ a: text })
        .error(text, { [text]: text }, text, new Error("x", { cause: text }));
      getLogger("a").error(new Error(text));
    }
    expect(printed).toHaveLength(10);
    expect(controls.filter((control) => shown().join().includes(control))).toEqual([]);
  },
);

test("JSON stays JSON when its text is made safe", () => {
  toConsole({ layout: jsonLinesLayout() }).info("\x1b\x7f\x9b");
  expect(JSON.parse(shown()[0]).message).toBe("\x1b\x7f\x9b");
});

test("colours become CSS in a browser and codes in a terminal, and are left out elsewhere", () => {
  const { log, events } = capture();
  log.warn("%c\x1b[31m");
  const layout = patternLayout({ pattern: "%highlight{%p} %m%n" });
  expect(layout.formatForConsole?.(events[0], "css")).toEqual(["%cWARN%c %%c\\x1b[31m", "color:#c58a00", ""]);
  expect(layout.formatForConsole?.(events[0], "ansi")).toEqual(["%s", "\x1b[33mWARN\x1b[m %c\\x1b[31m"]);
  expect(layout.formatForConsole?.(events[0], "none")).toEqual(["%s", "WARN %c\\x1b[31m"]);
});

test("the header comes at the start and the footer at the end", async () => {
  vi.setSystemTime("2026-01-02");
  toConsole({ layout: patternLayout({ header: "from %d{yyyy}%n", footer: "end" }) }).info("x");
  await shutdown();
  expect(shown()).toEqual(["from 2026", "x", "end"]);
});

test("a console that throws on an object still gets the text", () => {
  vi.mocked(console.info).mockImplementationOnce(() => {
    throw new Error("cannot inspect");
  });
  toConsole().info("100% paid", { id: 7 });
  expect(shown()).toEqual([expect.stringMatching(/shop - 100% paid \[Unreadable\]$/)]);
});
