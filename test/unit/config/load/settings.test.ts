import {
  configureFrom,
  definePlugin,
  getLogger,
  moduleSelector,
  setContextSelector,
  setProperty,
  ThreadContext,
} from "logferry";
import { afterEach, expect, test, vi } from "vitest";
import { isolateLogging } from "../../support/set-up.js";
import { gate, PATIENTLY, serve } from "../support/file-server.js";
import { linesOf, list, load, probe, problemsNow, SAMPLE_LINES, SAMPLES, xml } from "../support/samples.js";

isolateLogging();
afterEach(() => {
  vi.unstubAllEnvs();
  for (const name of ["stage", "log4j2.messageFactory"]) setProperty(name, undefined);
});

function formatted() {
  getLogger("app").info("%s {}", "a");
  return linesOf()?.at(-1);
}

test.each([
  ["logferry.messageFactory", "PrintfMessageFactory"],
  ["log4j2.messageFactory", " printfmessagefactory "],
  ["Log4jMessageFactory", "org.example.PrintfMessageFactory"],
])("%s names a plugin", async (key, value) => {
  expect(await load(xml(), "xml", { properties: { [key]: value } })).toEqual([]);
  expect(formatted()).toBe("INFO app a {}");
});

test.each(["LOGFERRY_MESSAGE_FACTORY", "LOG4J_MESSAGE_FACTORY"])("the variable %s names a plugin", async (name) => {
  vi.stubEnv(name, "PrintfMessageFactory");
  await load(xml());
  expect(formatted()).toBe("INFO app a {}");
});

test("a property names a user's plugin", async () => {
  const shouting = definePlugin({
    name: "Shouting",
    category: "messageFactory",
    create: () => ({ newMessage: (template: string) => ({ getFormattedMessage: () => template.toUpperCase() }) }),
  });
  await load(xml(), "xml", { plugins: [shouting], properties: { "log4j2.messageFactory": "Shouting" } });
  expect(probe()?.[0]).toBe("INFO app I");
});

test("an unknown plugin is a problem, and the default is used", async () => {
  expect(await load(xml(), "xml", { properties: { "log4j2.messageFactory": "PrintMessageFactory" } })).toEqual([
    `property logferry.messageFactory: there is no plugin "PrintMessageFactory". Did you mean PrintfMessageFactory?`,
  ]);
  expect(formatted()).toBe("INFO app %s a");
});

test("naming the ThreadContext map at each load keeps its data", async () => {
  const options = { properties: { "log4j2.garbagefreeThreadContextMap": true } };
  await load(xml(), "xml", options);
  ThreadContext.put("user", "ana");
  expect(await load(xml({ appenders: list("out", "%X{user}") }), "xml", options)).toEqual([]);
  expect(probe()?.[0]).toBe("ana");
});

test("Log4jContextSelector names a selector, and further properties give its options", async () => {
  const properties = {
    Log4jContextSelector: "org.apache.logging.log4j.core.selector.JndiContextSelector",
    "logferry.contextSelectorContextName": "${ctx:tenant}",
  };
  const context = await configureFrom({ text: xml() }, { properties, scope: "acme" });
  for (const tenant of ["acme", "other"]) ThreadContext.run({ tenant }, () => getLogger("app").info(tenant));
  expect(context.getAppender("out")?.lines).toEqual(["INFO app acme"]);
  await context.shutdown();
  setContextSelector(moduleSelector());
});

test("configurationFile names the files when the call does not", async () => {
  const { origin } = await serve({ "/a.xml": { body: xml() }, "/b.json": { body: SAMPLES.json } });
  await configureFrom(undefined, { properties: { "log4j.configurationFile": `${origin}/a.xml, ${origin}/b.json` } });
  expect(probe()).toEqual(SAMPLE_LINES);
});

test("a properties file gives lookups and settings", async () => {
  const { origin } = await serve({
    "/p": { body: "\ufeffstage = prod\r\nlog4j2.messageFactory = PrintfMessageFactory" },
  });
  const text = xml({ appenders: list("out", "${sys:stage} %m") });
  expect(await load(text, "xml", { propertiesFile: `${origin}/p` })).toEqual([]);
  expect(formatted()).toBe("prod a {}");
});

test("a properties file that comes after the configuration has stood in still counts", async () => {
  const slow = gate();
  const { origin } = await serve({ "/p": { body: "stage = prod", after: slow.opened } });
  await load(xml({ appenders: list("out", "${sys:stage:-unknown}") }), "xml", { propertiesFile: `${origin}/p` });
  expect(probe()?.[0]).toBe("unknown");
  slow.open();
  await expect.poll(() => probe()?.[0], PATIENTLY).toBe("prod");
});

test("a page in place of the properties file is a problem, and the configuration works", async () => {
  const { origin } = await serve({ "/p": { body: "<!doctype html>" } });
  await load(SAMPLES.xml, "xml", { propertiesFile: `${origin}/p?key=1` });
  expect(problemsNow()).toEqual([`${origin}/p: it is not a properties file. Check the URL.`]);
  expect(probe()).toEqual(SAMPLE_LINES);
});
