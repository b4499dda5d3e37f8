import {
  attributeOption,
  configurationOption,
  definePlugin,
  elementOption,
  newBuilder,
  nodeOption,
  required,
  stringOption,
} from "logferry";
import { expect, test } from "vitest";
import { PluginRegistry } from "../../../src/config/build/plugin-registry.js";
import { stripSecrets } from "../../../src/config/tools/strip-secrets.js";
import { configureXml, isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

const NEUTRAL = { decide: () => "NEUTRAL" as const };
const own = (declared) => definePlugin({ name: "Own", category: "filter", create: () => NEUTRAL, ...declared });

/** Builds `element` from a file, and gives the options that its plugin got. */
async function build(element: string, declared, others = []) {
  let given;
  const plugins = [own({ create: (options) => ((given = options), NEUTRAL), ...declared }), ...others];
  const { problems } = await configureXml(`<Configuration>${element}</Configuration>`, { plugins });
  return { given, problems };
}

test.each([stringOption(), elementOption("layout")])("a required $kind has its own message", async (option) => {
  const options = { channel: required(option, "Say which channel to use") };
  expect(() => own({ options })({})).toThrow('logferry: Own, option "channel": Say which channel to use');
  expect(() => newBuilder(own({ options })).build()).toThrow("Say which channel to use");
  expect((await build("<Own/>", { options })).problems).toEqual([
    "configuration.xml:1:16: <Own> is skipped: Say which channel to use.",
  ]);
});

test.each([
  ["debug", true, ["logferry: configuration.xml:1:31: <Own> is max=3."]],
  ["debug", false, []],
  ["error", true, []],
])("with the status %s and printObject %s, it prints %j", async (status, printObject, expected) => {
  const plugins = [own({ printObject, create: () => ({ ...NEUTRAL, toString: () => "max=3" }) })];
  await configureXml(`<Configuration status="${status}"><Own/></Configuration>`, { plugins });
  expect(printed.map(({ text }) => text)).toEqual(expected);
});

test("an object that cannot be printed is used all the same", async () => {
  const plugins = [own({ printObject: true, create: () => Object.assign(Object.create(null), NEUTRAL) })];
  const { problems } = await configureXml('<Configuration status="debug"><Own/></Configuration>', { plugins });
  expect([problems, printed.map(({ text }) => text)]).toEqual([[], [expect.stringContaining("printObject failed")]]);
});

test("a plugin can ask for the plugin type of a node", async () => {
  const options = { node: nodeOption(), configuration: configurationOption() };
  const { given } = await build('<Own><http/><Layout type="JsonLayout"/><Unknown/></Own>', { options });
  expect([given.node, ...given.node.children].map((node) => given.configuration.pluginOf(node))).toMatchObject([
    { name: "Own", category: "filter" },
    { name: "Fetch", category: "appender" },
    { name: "JsonLayout", category: "layout" },
    undefined,
  ]);
});

test("an option that keeps marks can escape what a visitor controls", async () => {
  const visitor = definePlugin({ name: "visitor", category: "lookup", create: () => ({ lookup: (key) => key }) });
  const quoted = attributeOption("string", (text, { reveal }) => reveal(text, (part, trust) => `[${trust} ${part}]`));
  const options = { text: { ...quoted, keepsMarks: true } };
  const { given } = await build('<Own text="a ${visitor:b}"/>', { options }, [visitor]);
  expect(given.text).toBe("a [visitor b]");
});

test("an option that is stored as a hash has the same hash from the file and from the stored copy", async () => {
  const hashed = attributeOption("string", (text, { hashOf }) => hashOf(text));
  const options = { user: { ...hashed, isStoredAsHash: true }, configuration: configurationOption() };
  const { given } = await build('<Own user="ana"/>', { options });
  const node = { name: "Own", attributes: { user: "ana" }, children: [] };
  const [{ tree }] = stripSecrets([node], new PluginRegistry([own({ options })], {}));
  expect(tree.attributes.user).not.toContain("ana");
  expect(options.user.parse(tree.attributes.user, given.configuration)).toBe(given.user);
});

test("a stand-in takes any attribute, and a fallback may be for tools alone", async () => {
  const options = { mode: { ...stringOption("auto"), isSetOnlyIfGiven: true } };
  expect(await build('<Own any="1"/>', { options, isStandIn: true })).toEqual({ given: {}, problems: [] });
});
