import { API_VERSION, definePlugin, getLogger, Level, registerProvider } from "logferry";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { isolateLogging, printed } from "../../support/set-up.js";
import { serve } from "../support/file-server.js";
import { linesOf, load, xml } from "../support/samples.js";

isolateLogging();
afterEach(() => globalThis[Symbol.for("logferry")].properties.clear());

function ownFactory() {
  const calls: unknown[] = [];
  return { calls, getSink: () => ({ level: Level.ALL, log: ({ args }) => calls.push(...args) }) };
}

function register(name: string, priority: number) {
  const factory = ownFactory();
  onTestFinished(registerProvider({ name, priority, apiVersions: [API_VERSION], factory }));
  return factory.calls;
}

const WAYS = {
  "a property": async (name: string) => ({ properties: { "log4j2.loggerContextFactory": name } }),
  async "a properties file"(name: string) {
    const { origin } = await serve({ "/a.properties": { body: `log4j2.loggerContextFactory = ${name}` } });
    return { propertiesFile: `${origin}/a.properties` };
  },
};

for (const [way, naming] of Object.entries(WAYS)) {
  test.each(["Low", "org.example.Low"])(`${way} names the provider %s`, async (name) => {
    const calls = register("Low", 1);
    expect(await load(xml(), "xml", await naming(name))).toEqual([]);
    getLogger().info("a");
    expect(calls).toEqual(["a"]);
  });

  test(`${way} names a plugin, which is made once`, async () => {
    const made: ReturnType<typeof ownFactory>[] = [];
    const create = () => made[made.push(ownFactory()) - 1];
    const plugins = [definePlugin({ name: "Own", category: "loggerContextFactory", create })];
    for (let round = 0; round < 2; round++)
      expect(await load(xml(), "xml", { ...(await naming("own")), plugins })).toEqual([]);
    getLogger().info("a");
    expect([made.map(({ calls }) => calls), printed]).toEqual([[["a"]], []]);
  });

  test(`${way} names the built-in factory as Log4j does`, async () => {
    const calls = register("High", 20);
    await load(xml(), "xml", await naming("org.apache.logging.log4j.core.impl.Log4jContextFactory"));
    getLogger("app").info("a");
    expect([calls, linesOf(), printed]).toEqual([[], ["INFO app a"], []]);
  });

  test(`${way} that names nothing known gets a warning`, async () => {
    await load(xml(), "xml", await naming("Missing"));
    getLogger("app").info("a");
    expect(linesOf()).toEqual(["INFO app a"]);
    expect(printed.map(({ text }) => text)).toEqual(['logferry: No provider is named "Missing", so priority decides.']);
  });
}

test.each([
  ["Log4jLogEventFactory", "org.apache.logging.log4j.core.impl.DefaultLogEventFactory"],
  ["log4j2.contextDataInjector", "ThreadContextDataInjector"],
])("%s takes the default's name, %s", async (key, name) => {
  expect(await load(xml(), "xml", { properties: { [key]: name } })).toEqual([]);
  expect(await load(xml(), "xml", { properties: { [key]: `${name}x` } })).toEqual([
    expect.stringContaining(`Did you mean ${name.split(".").at(-1)}?`),
  ]);
});
