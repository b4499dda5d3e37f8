import { readFileSync } from "node:fs";
import { configure, configureFrom, flush, getLogger, health, listAppender, shutdown, ThreadContext } from "logferry";
import { describeConfiguration } from "logferry/inspect";
import { expect, test } from "vitest";
import { compile } from "../compile/support.js";
import { PATIENTLY } from "../config/support/file-server.js";
import { root, xml } from "../config/support/samples.js";
import { log, server, withCollector } from "../support/collector.js";

withCollector();

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const file = (interval = "1h", level = "off") =>
  xml({
    top: `<AutoContext service="shop"/><Health interval="${interval}"/>`,
    appenders: `<Fetch name="remote" url="${server.origin}/logs" batchDelay="0" colour="red"/>`,
    loggers: root(level, "remote"),
  });
const reports = () => server.events.filter(({ logger }) => logger === "logferry.health");

function fetched(text: string) {
  server.files["/log4j2.xml"] = text;
  return configureFrom(`${server.origin}/log4j2.xml`);
}

test.each([
  ["network", fetched],
  ["local", (text: string) => configureFrom({ text })],
  ["compiled", async (text: string) => configure((await compile(text)).compiled)],
])("the first event has the hash that check gives, and says %s, whatever the levels", async (source, start) => {
  const { hash } = await describeConfiguration([{ name: "log4j2.xml", text: file() }]);
  ThreadContext.put("user", "ana");
  await start(file());
  await expect.poll(reports, PATIENTLY).toHaveLength(1);
  expect(reports()[0].context).toEqual({ "service.name": "shop", "logferry.config": hash });
  expect(reports()[0].fields).toEqual({
    ...{ config: hash, source, version },
    problems: source === "compiled" ? [] : [expect.stringContaining('no attribute "colour"')],
    queues: [{ appender: "remote", storage: "memory", depth: 0, dropped: 0 }],
  });
});

test("later ones tell of a backlog, and end with the configuration", async () => {
  server.behaviour = 503;
  await fetched(file("100ms", "info"));
  log(5);
  await expect.poll(() => server.requests.length, PATIENTLY).toBeGreaterThan(1);
  server.behaviour = 204;
  await flush();
  const backlogs = reports().map(({ fields }) => fields.queues[0]);
  expect(backlogs.some(({ depth, oldestAgeMs }) => depth > 5 && oldestAgeMs >= 90)).toBe(true);
  await shutdown();
  const count = reports().length;
  await fetched(file("1h", "info"));
  await expect.poll(reports, PATIENTLY).toHaveLength(count + 1);
  await new Promise((resolve) => setTimeout(resolve, 300));
  expect(reports()).toHaveLength(count + 1);
});

test("an application's event has the same hash, of several files too", async () => {
  const texts = [file("1h", "info"), xml({ appenders: "", loggers: '<Logger name="a" level="debug"/>' })];
  const { hash } = await describeConfiguration(texts.map((text) => ({ name: "f.xml", text })));
  await configureFrom(texts.map((text) => ({ text })));
  getLogger("app").info("one");
  await flush();
  expect(server.events.find(({ logger }) => logger === "app").context["logferry.config"]).toBe(hash);
});

test("with no collector, it is logged as any other event", async () => {
  const list = listAppender();
  configure({ capture: health(), root: { level: "info", appenders: [list] } });
  await expect.poll(() => list.events).toMatchObject([{ logger: "logferry.health", fields: { source: "code" } }]);
});
