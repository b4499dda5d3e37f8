import { configureFrom } from "logferry/lazy";
import { definePlugin, getContext, getLogger, setProperty, shutdown } from "logferry";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { buildConfiguration } from "../../../src/config/build/build-configuration.js";
import { factoriesIn } from "../../../src/config/build/create-with-defaults.js";
import { PluginRegistry } from "../../../src/config/build/plugin-registry.js";
import { parseFile } from "../../../src/config/formats/parse-file.js";
import { LISTED } from "../../../src/config/on-demand/catalogue.js";
import { corePlugins } from "../../../src/config/on-demand/core-plugins.js";
import { neededParts } from "../../../src/config/on-demand/needed-parts.js";
import { standardPlugins as ofServers } from "../../../src/config/standard-plugins.js";
import * as onDisk from "../../../src/files/index.js";
import * as standIns from "../../../src/files/stand-ins.js";
import { allTools } from "../../../src/config/tools/all-tools.js";
import { suites } from "../../conformance/suites.js";
import { list, root, xml } from "./support/samples.js";

afterEach(() => shutdown());

// Only a browser loads on demand.
const standardPlugins = [
  ...ofServers.filter((plugin) => !Object.values(onDisk).includes(plugin)),
  ...Object.values(standIns),
];
const ALONE = { isComposite: false, hasOwnPlugins: false };
const whole = new PluginRegistry([...standardPlugins], allTools);
const pluginsIn = (module) =>
  Object.values(module)
    .flat()
    .filter((value) => value.declaration);
const describe = ({ declaration: { category, name, aliases = [] } }) => [category, name, ...aliases].join(" ");

/** A registry with no more than a first visit would have for that tree. */
async function registryFor(tree) {
  const registry = new PluginRegistry([...corePlugins], {});
  for (const part of neededParts(tree, registry, ALONE)) {
    const module = await part();
    Object.assign(registry.tools, module);
    for (const plugin of pluginsIn(module)) registry.add(plugin);
  }
  return registry;
}

test("every standard element is in the core or the catalogue, and its part has it", async () => {
  const isElement = ({ declaration }) => whole.element(declaration.name) === declaration;
  const listed = LISTED.map(([category, names]) => [category, ...names].join(" "));
  expect([...listed, ...corePlugins.filter(isElement).map(describe)].sort()).toEqual(
    standardPlugins.filter(isElement).map(describe).sort(),
  );
  for (const [at, [, , part]] of LISTED.entries()) expect(pluginsIn(await part()).map(describe)).toContain(listed[at]);
});

test("every option that is not stored as it is written brings the tool that takes it out", async () => {
  const secrets = standardPlugins.flatMap(({ declaration: { name, options } }) =>
    Object.entries(options).flatMap(([key, option]) =>
      option.secret || option.isStoredAsHash ? [{ name, key, option }] : [],
    ),
  );
  expect(secrets).not.toEqual([]);
  for (const { name, key, option } of secrets) {
    const child = (name) => [{ name, attributes: {}, children: [] }];
    const ways = [
      ...[key, ...(option.aliases ?? [])].flatMap((key) => [{ attributes: { [key]: "x" } }, { children: child(key) }]),
      ...(option.kind === "element" ? whole.namesOf(option.type).map((name) => ({ children: child(name) })) : []),
    ];
    for (const way of ways)
      expect((await registryFor({ name, attributes: {}, children: [], ...way })).tools).toHaveProperty("stripSecrets");
  }
});

test("with only the parts that it names, each recorded file builds and is stored as with all", async () => {
  const files = [
    ...suites.flatMap(({ cases }) => cases),
    { config: xml({ appenders: '<JDBC name="out" password="x"/>' }) },
    { config: xml({ appenders: '<RollingFile name="out" password="x"/>' }) },
    { config: xml({ appenders: `<Select><DefaultArbiter>${list()}</DefaultArbiter></Select>` }) },
    { config: xml({ appenders: '<Appender type=" list" name="out"><Layout type="Message-Layout"/></Appender>' }) },
  ];
  for (const { config, type, properties = {} } of files) {
    const tree = await parseFile(config, "file", { type }, factoriesIn(whole));
    const outcome = (registry) => {
      const { parts, problems } = buildConfiguration([tree], {
        registry,
        properties: new Map(Object.entries(properties)),
        baseOf: () => undefined,
      });
      const stored = registry.tools.stripSecrets?.([tree], registry) ?? [{ tree, isWhole: true }];
      return {
        appenders: parts.appenders.map(({ name }) => name),
        levels: parts.loggers.map(({ name, level }) => `${name} ${level}`),
        // What a message offers instead is the next test's.
        problems: problems.list.map(({ message }) => message.split(". ")[0]),
        stored: JSON.stringify(stored, (key, value) => (key === "lacksSecrets" ? value || undefined : value)),
      };
    };
    expect(outcome(await registryFor(tree)), config).toEqual(outcome(whole));
  }
});

test("a misspelt element is offered a plugin that has not been loaded", async () => {
  const { problems } = await configureFrom({ text: xml({ top: "<BurstFiltr/>" }) });
  expect(problems).toMatchObject([{ message: expect.stringContaining("Did you mean <BurstFilter>?") }]);
});

test("a plugin of the application's own keeps its place when the standard one's part comes", async () => {
  const seen = [];
  const own = definePlugin({
    name: "Null",
    category: "appender",
    create: () => ({ append: ({ message }) => void seen.push(message) }),
  });
  const text = xml({ appenders: `<Null name="own"/>${list()}`, loggers: root("info", "own") });
  const loading = configureFrom({ text }, { plugins: [own] });
  getLogger().info("early");
  expect([(await loading).problems, seen]).toEqual([[], ["early"]]);
});

test("settings and several files bring their parts", async () => {
  setProperty("logferry.messageFactory", "PrintfMessageFactory");
  onTestFinished(() => setProperty("logferry.messageFactory", undefined));
  await configureFrom([{ text: xml() }, { text: xml({ appenders: "", loggers: '<Root level="debug"/>' }) }], {
    onError: "throw",
  });
  getLogger("a").debug("%03d", 7);
  expect(getContext().getAppender("out").lines).toEqual(["DEBUG a 007"]);
});
