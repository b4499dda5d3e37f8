import { getLogger, Level, type Provider, registerProvider, setProperty, ThreadContext } from "logferry";
import { expect, onTestFinished, test } from "vitest";
import { lowerCaseMap } from "../../../examples/plugin-package/src/lower-case-map.js";
import { lineProvider } from "../../../examples/plugin-package/src/provider.js";
import { capture, fail } from "../support/capture.js";
import { isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

function offer(overrides: Partial<Provider> = {}) {
  const lines: string[] = [];
  const withdraw = registerProvider({ ...lineProvider((line: string) => lines.push(line)), ...overrides });
  onTestFinished(withdraw);
  return { lines, withdraw };
}

test("the highest priority serves existing loggers, until it is withdrawn", () => {
  const builtIn = capture();
  const [high, low] = [offer({ priority: 11 }), offer({ priority: 9 })];
  builtIn.log.debug("below its level");
  builtIn.log.info("a {}", 1);
  high.withdraw();
  builtIn.log.info("b");
  expect([high.lines, builtIn.lines, low.lines]).toEqual([["INFO shop.cart: a 1"], ["b"], []]);
});

test("a provider for another version of the API is refused", () => {
  const { log } = capture();
  const [future, compatible] = [offer({ priority: 99, apiVersions: ["2.0"] }), offer({ apiVersions: [2, "1.3"] })];
  log.info("x");
  expect([future.lines.length, compatible.lines.length]).toEqual([0, 1]);
  expect(printed[0].text).toMatch(/lacks API version 1/);
});

test.each(["logferry.provider", "log4j2.loggerContextFactory"])("%s overrules priority", (property) => {
  onTestFinished(() => setProperty(property, undefined));
  const { log, lines } = capture();
  const low = offer({ name: "low", priority: 1 });
  setProperty(property, "low");
  log.info("a");
  setProperty(property, "absent");
  log.info("b");
  expect([low.lines, lines]).toEqual([["INFO shop.cart: a"], ["b"]]);
  expect(printed[0].text).toMatch(/No provider is named "absent"/);
});

test("a provider brings its own context map", () => {
  ThreadContext.put("USER", "ana");
  offer({ threadContextMap: lowerCaseMap() });
  expect(ThreadContext.getContext()).toEqual({ user: "ana" });
});

test.each([
  ["finding a sink", fail],
  ["giving a sink with no level", () => ({}) as never],
  ["logging", () => ({ level: Level.ALL, log: fail })],
])("a provider that fails in %s does not break the caller, and the event is shown", (_, getSink) => {
  offer({ factory: { getSink } });
  getLogger("a").error("precious");
  expect(printed[0].text).toContain("logferry: logging failed");
  expect(printed.at(-1)?.text).toContain("precious");
});
