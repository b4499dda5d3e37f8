import { definePlugin, stringOption, valueOption } from "logferry";
import { expect, test } from "vitest";
import { PluginRegistry } from "../../../../src/config/build/plugin-registry.js";
import { parseProperties } from "../../../../src/config/formats/parse-properties.js";
import { parseXml } from "../../../../src/config/formats/parse-xml.js";
import { stripSecrets } from "../../../../src/config/tools/strip-secrets.js";
import { standardPlugins } from "../../../../src/config/standard-plugins.js";
import { list, properties, SAMPLES, xml } from "../support/samples.js";

const vault = definePlugin({
  name: "Vault",
  category: "appender",
  options: { key: { ...stringOption(), secret: true, aliases: ["apiKey"] }, body: { ...valueOption(), secret: true } },
  create: () => ({ append() {} }),
});
const registry = new PluginRegistry([...standardPlugins, vault], {});

const strip = (...texts: string[]) =>
  stripSecrets(
    texts.map((text) => (text.startsWith("<") ? parseXml(text) : parseProperties(text))),
    registry,
  );
const fetchWith = (inside: string) => `<Fetch name="f" url="/logs">${inside}</Fetch>`;
const header = (value: string) => `<Property name="Authorization" value="${value}"/>`;
const using = (value: string, values: Record<string, string>) =>
  xml({ top: properties(values), appenders: fetchWith(header(value)) });

test.each([
  ["a header", xml({ appenders: fetchWith(header("s3cret")) })],
  ["a header in the strict form", xml({ appenders: `<Appender type="Http" name="f">${header("s3cret")}</Appender>` })],
  ["a header in properties", "appender.f.type = Fetch\nappender.f.h.type = Property\nappender.f.h.value = s3cret"],
  ["a header inside an arbiter", xml({ appenders: fetchWith(`<DefaultArbiter>${header("s3cret")}</DefaultArbiter>`) })],
  [
    "a header inside a route",
    xml({ appenders: `<Routing><Routes><Route>${fetchWith(header("s3cret"))}</Route></Routes></Routing>` }),
  ],
  ["a misspelt header", xml({ appenders: fetchWith(`<Header name="a">s3cret</Header>`) })],
  ["the header of a misspelt appender", xml({ appenders: `<Fetsh name="f">${header("s3cret")}</Fetsh>` })],
  ["a Java-only appender", xml({ top: properties({ p: "s3cret" }), appenders: `<SMTP smtpPassword="\${p}"/>` })],
  ["a user's secret attribute", xml({ appenders: `<Vault api-key="s3cret"/>` })],
  ["a user's secret element", xml({ appenders: `<Vault><Key>s3cret</Key></Vault>` })],
  ["a user's secret text", xml({ appenders: `<Vault>s3cret</Vault>` })],
  ["a property that a header uses", using("Bearer ${a}", { a: "${b}", b: "s3cret" })],
  ["a property that a lookup falls back to", using("$${env:a:-x}", { a: "s3cret" })],
  ["a property in a default", using("${env:A:-${b}}", { b: "s3cret" })],
  ["a property chosen by a lookup", using("${key.${sys:stage}}", { "key.prod": "s3cret" })],
  ["a property named by a lookup", using("${key.prod}", { "key.${sys:stage}": "s3cret" })],
  ["properties in a circle", using("${a}", { a: "${b}", b: "s3cret${a}" })],
])("takes out %s", (_, text) => {
  const [{ tree, isWhole }] = strip(text);
  expect(JSON.stringify(tree)).not.toContain("s3cret");
  expect(isWhole).toBe(false);
});

test("takes out a property that a header in another file uses", () => {
  const stripped = strip("property.key = s3cret", xml({ appenders: fetchWith(header("${key}")) }));
  expect(JSON.stringify(stripped)).not.toContain("s3cret");
  expect(stripped[0].isWhole).toBe(false);
});

test("marks the appender that lacks its headers, and keeps its URL and the other properties", () => {
  const [{ tree }] = strip(using("${key}", { key: "s3cret", app: "shop" }));
  expect(tree.children[0].children).toMatchObject([{ value: "shop" }]);
  expect(tree.children[1].children).toMatchObject([{ attributes: { url: "/logs" }, lacksSecrets: true, children: [] }]);
});

test("keeps a property that a Java-only appender shares with one that works", () => {
  const appenders = `${list("out", "${line}")}<File name="f"><PatternLayout pattern="\${line}"/></File>`;
  const [{ tree }] = strip(xml({ top: properties({ line: "%m" }), appenders }));
  expect(tree.children[0].children).toMatchObject([{ value: "%m" }]);
});

test.each([
  SAMPLES.xml,
  xml({ loggers: `<Root><Level>info</Level><Property name="team">web</Property></Root>` }),
  xml({ appenders: `<Select><DefaultArbiter>${fetchWith("<BatchSize>5</BatchSize>")}</DefaultArbiter></Select>` }),
  xml({ appenders: `<Failover name="f" primary="a"><Failovers><AppenderRef ref="b"/></Failovers></Failover>` }),
  xml({
    appenders: `<List><PatternLayout><DefaultArbiter><Pattern>%m</Pattern></DefaultArbiter></PatternLayout></List>`,
  }),
])("leaves a file without secrets whole (%#)", (text) => {
  expect(strip(text)).toMatchObject([{ tree: parseXml(text), isWhole: true }]);
});
