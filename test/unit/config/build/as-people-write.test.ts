// What Java applications run with, though it is not quite right.
import { hostname } from "node:os";
import { configureFrom, flush, getContext, getLogger } from "logferry";
import { expect, test } from "vitest";
import { configureXml, isolateLogging, printed } from "../../support/set-up.js";
import { list, root, SAMPLES, xml } from "../support/samples.js";

isolateLogging();

async function read(text: string | Uint8Array, type: string) {
  const context = await configureFrom({ text, type }, { onError: "throw" });
  getLogger("db").debug("event");
  return [context.getAppender("out").lines, context.problems.map(({ severity, message }) => `${severity}: ${message}`)];
}

const warning = (text: string) => [expect.stringMatching(new RegExp(`^warning: .*${text}`))];

test.each([
  ["a key of Log4j 1", "properties", `${SAMPLES.properties}log4j.logger.org.apache = INFO\n`, warning("log4j.logger")],
  ["an unknown attribute", "xml", SAMPLES.xml.replace("<List ", '<List colour="red" '), warning("colour")],
  [
    "a logger declared twice",
    "xml",
    SAMPLES.xml.replace("<Logger ", '<Logger name="db" level="off"/><Logger '),
    warning("replaces an earlier"),
  ],
  ["a misspelt top key", "yaml", SAMPLES.yaml.replace("Configuration", "Configutation"), warning("Configutation")],
  ["a type on a named element", "xml", SAMPLES.xml.replace("<List ", '<List type="log" '), warning('"type"')],
  ["a type that repeats the name", "xml", SAMPLES.xml.replace("<List ", '<List type="List" '), []],
  ...Object.entries(SAMPLES).map(([type, text]) => [
    "no-break spaces",
    type,
    text.replace(/^ +/gm, (indent) => "\xa0".repeat(indent.length)),
    [],
  ]),
])("%s in %s", async (_, type, text, problems) => {
  expect(await read(text, type)).toEqual([["Caf\u00e9 DEBUG db event"], problems]);
});

test.each([
  ["windows-1252", "436166e9", "Caf\u00e9"],
  ["windows-1251", "c6f3f0ede0eb", "\u0416\u0443\u0440\u043d\u0430\u043b"],
  ["GBK", "c8d5d6becec4bcfe", "\u65e5\u5fd7\u6587\u4ef6"],
  ["Shift_JIS", "838d834f8f6f97cd", "\u30ed\u30b0\u51fa\u529b"],
  ["EUC-KR", "b7ceb1d7c6c4c0cf", "\ub85c\uadf8\ud30c\uc77c"],
])("%s is read with a declaration and without", async (encoding, hex, text) => {
  const [before, after] = SAMPLES.xml.split("Caf\u00e9");
  for (const prolog of [`<?xml version="1.0" encoding="${encoding}"?>`, ""]) {
    const bytes = Buffer.concat([Buffer.from(prolog + before), Buffer.from(hex, "hex"), Buffer.from(after)]);
    expect(await read(bytes, "xml")).toEqual([[`${text} DEBUG db event`], []]);
  }
});

test.each([
  ["${hostName} ${contextName} %pid %tp", `${hostname()} ${getContext().name || "Default"} ${process.pid} 5`],
  ["%style{%m}{gray}", "\x1b[90mevent\x1b[m"],
  ["%clr{%p} %clr{%m}{faint}%wEx%xwEx", "\x1b[33mWARN\x1b[m \x1b[2mevent\x1b[m"],
])("the pattern %s", async (pattern, line) => {
  const { lines, problems } = await configureXml(
    xml({ appenders: `<List name="out"><PatternLayout disableAnsi="false" pattern="${pattern}"/></List>` }),
  );
  getLogger().warn("event");
  expect([lines, problems]).toEqual([[line], []]);
});

test("%wEx sets an error apart with empty lines", async () => {
  const { lines } = await configureXml(xml({ appenders: list("out", "%m%n%wEx") }));
  getLogger().error("event", new Error("broken"));
  expect(lines).toEqual([expect.stringMatching(/^event\n\nError: broken\n[^]*\S\n\n$/)]);
});

test.each([
  ['<Root level="info"/>', 1],
  ['<Root level="off"/>', 0],
  [root(), 0],
])("with %s, it is said %i times that events go nowhere", async (loggers, times) => {
  await configureXml(xml({ loggers }));
  expect(printed.filter(({ text }) => text.includes("every event goes nowhere"))).toHaveLength(times);
});

test("asynchronous loggers that share an appender keep the order", async () => {
  const ref = '<AppenderRef ref="out"/>';
  const loggers = `<AsyncLogger name="a" additivity="false">${ref}</AsyncLogger><AsyncRoot level="info">${ref}</AsyncRoot>`;
  const { lines } = await configureXml(xml({ appenders: list("out", "%m"), loggers }));
  for (const at of [1, 2, 3, 4]) getLogger(at % 2 ? "b" : "a").info("{}", at);
  await flush();
  expect(lines).toEqual(["1", "2", "3", "4"]);
});
