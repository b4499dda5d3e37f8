import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { configureFrom, definePlugin, getLogger } from "logferry";
import { expect, onTestFinished, test } from "vitest";
import { isolateLogging } from "../../support/set-up.js";

isolateLogging();

/** Each format's file names the root's level after itself. */
const FILES = {
  properties: "rootLogger.level = trace",
  yml: "Configuration: { Loggers: { Root: { level: debug } } }",
  json: '{ "Configuration": { "Loggers": { "Root": { "level": "info" } } } }',
  xml: '<Configuration><Loggers><Root level="warn"/></Loggers></Configuration>',
  level: "fatal",
};

const element = (name, children = [], attributes = {}) => ({ name, attributes, children });
const levelFormat = (name: string, types: string[], order?: number) =>
  definePlugin({
    name,
    category: "configurationFactory",
    create: () => ({
      types,
      order,
      parse: () => element("Configuration", [element("Loggers", [element("Root", [], { level: "fatal" })])]),
    }),
  });

function workIn(files: Record<string, string>) {
  const [before, folder] = [process.cwd(), mkdtempSync(`${tmpdir()}/logferry-`)];
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
  process.chdir(folder);
  onTestFinished(() => {
    process.chdir(before);
    rmSync(folder, { recursive: true });
  });
}

const filesOf = (types: string) => Object.fromEntries(types.split(" ").map((type) => [`log4j2.${type}`, FILES[type]]));

async function outcome(options?, source?) {
  const { problems } = await configureFrom(source, options);
  return [getLogger().level.name, ...problems.map(({ message }) => message)];
}

test.each([
  ["xml", "WARN"],
  ["xml json", "INFO"],
  ["xml json yml", "DEBUG"],
  ["xml json yml properties", "TRACE"],
])("of the files %s, the last is found", async (types, level) => {
  workIn(filesOf(types));
  expect(await outcome()).toEqual([level]);
});

test("a user's factory takes its place by its order", async () => {
  workIn(filesOf("xml level"));
  expect(await outcome({ plugins: [levelFormat("Levels", [".level", "*"])] })).toEqual(["FATAL"]);
  expect(await outcome({ plugins: [levelFormat("Levels", ["level"], 1)] })).toEqual(["WARN"]);
});

test("a malformed file is reported under its own name, and no other takes its place", async () => {
  workIn({ ...filesOf("xml"), "log4j2.json": "{ ] }" });
  expect(await outcome()).toEqual(["ERROR", expect.stringMatching(/log4j2\.json:1:3: /)]);
});

test("with none, the problem says what was looked for", async () => {
  workIn({});
  expect(await outcome()).toEqual([
    "ERROR",
    expect.stringMatching(/log4j2\.xml: there is no such file.*properties, yaml, yml, json, jsn, jsonc, xml/),
  ]);
});

test("configurationFactory names the factory whose file is looked for first", async () => {
  workIn(filesOf("xml json"));
  const name = "org.apache.logging.log4j.core.config.xml.XmlConfigurationFactory";
  expect(await outcome({ properties: { "log4j.configurationFactory": name } })).toEqual(["WARN"]);
});

test("it is asked first for a file that is named, too", async () => {
  const plugins = [levelFormat("Levels", ["xml"], 1)];
  const source = { text: FILES.xml, type: "xml" };
  expect(await outcome({ plugins }, source)).toEqual(["WARN"]);
  expect(await outcome({ plugins, properties: { "log4j.configurationFactory": "levels" } }, source)).toEqual(["FATAL"]);
});

test("an unknown factory is a problem, and the usual order holds", async () => {
  workIn(filesOf("xml json"));
  expect(await outcome({ properties: { "log4j.configurationFactory": "XmlConfigFactory" } })).toEqual([
    "INFO",
    expect.stringContaining('property logferry.configurationFactory: there is no plugin "XmlConfigFactory". '),
  ]);
});

test.each([undefined, "log4j2.xml"])("a properties file may name it, for the source %s", async (source) => {
  workIn({ ...filesOf("xml"), "settings.properties": "log4j.configurationFactory = Levels" });
  onTestFinished(() => globalThis[Symbol.for("logferry")].properties.clear());
  const options = { plugins: [levelFormat("Levels", ["xml"], 1)], propertiesFile: "settings.properties" };
  expect(await outcome(options, source)).toEqual(["FATAL"]);
});
