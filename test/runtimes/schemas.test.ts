import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import { definePlugin, required, sizeOption } from "logferry";
import { describeConfiguration, describeElements } from "logferry/inspect";
import { expect, test } from "vitest";
import { validateXML } from "xmllint-wasm";
import { parseAllDocuments } from "yaml";
import { grammarOf } from "../../scripts/build/schemas/grammar.mjs";
import { xsdOf } from "../../scripts/build/schemas/xsd.mjs";
import { suites } from "../conformance/suites.js";

const exported = (name: string) => readFileSync(createRequire(import.meta.url).resolve(`logferry/${name}`), "utf8");
const isValidJson = new Ajv({ allowUnionTypes: true, strictTypes: false }).compile(JSON.parse(exported("schema.json")));
const casesOf = (types: RegExp) => suites.flatMap(({ cases }) => cases).filter(({ type }) => types.test(type));

/** The first complaint about each text, or undefined. */
async function xmlErrors(texts: string[], schema = exported("schema.xsd")) {
  const xml = texts.map((contents, at) => ({ fileName: `${at}.xml`, contents }));
  const { errors, rawOutput } = await validateXML({ xml, schema });
  return xml.map(({ fileName }) =>
    rawOutput.split("\n").includes(`${fileName} validates`)
      ? undefined
      : (errors.find(({ loc }) => loc?.fileName === fileName)?.message ?? rawOutput),
  );
}

test("the XSD accepts Log4j's XML cases, but for wrong ones and unusual spellings", async () => {
  const cases = casesOf(/xml/);
  const errors = await xmlErrors(cases.map(({ config }) => config));
  expect(cases.length).toBeGreaterThan(500);
  expect(cases.filter((_, at) => errors[at]).map(({ id }) => id)).toEqual([
    "any-letter-case",
    "attribute-as-element",
    "hyphenated-ref",
    "unknown-attribute",
    "unknown-element",
    "namespace",
  ]);
});

test("the XSD accepts the examples that use standard plugins", async () => {
  const paths = readdirSync("examples", { recursive: true, encoding: "utf8" }).filter(
    (path) => path.endsWith(".xml") && !/plugin-package|node_modules/.test(path),
  );
  expect(paths.length).toBeGreaterThan(1);
  const errors = await xmlErrors(paths.map((path) => readFileSync(`examples/${path}`, "utf8")));
  expect(errors.filter(Boolean)).toEqual([]);
});

const withAppender = (xml: string) => `<Configuration><Appenders>${xml}</Appenders></Configuration>`;

test("the XSD rejects wrong elements, attributes and values", async () => {
  const wrong = {
    '<Consol name="a"/>': "Consol",
    '<Fetch name="a"/>': "'url' is required",
    "<Console/>": "'name' is required",
    '<Console name="a" colour="red"/>': "colour",
    '<Console name="a"><Root/></Console>': "Root",
    '<Console name="a" ignoreExceptions="perhaps"/>': "perhaps",
    '<Fetch name="a" url="/" compression="zip"/>': "zip",
    '<IndexedDB name="a" maxSize="5 miles"/>': "5 miles",
    '<IndexedDB name="a" maxAge="soon"/>': "soon",
    '<Appender type="Consol" name="a"/>': "Consol",
    '<RuntimeArbiter runtime="node"><Nope/></RuntimeArbiter>': "Nope",
  };
  expect(await xmlErrors(Object.keys(wrong).map(withAppender))).toEqual(
    Object.values(wrong).map((text) => expect.stringContaining(text)),
  );
});

test("the JSON Schema accepts Log4j's JSON and YAML cases", () => {
  const cases = casesOf(/json|yaml/);
  expect(cases.length).toBeGreaterThan(10);
  expect(cases.filter(({ config }) => !isValidJson(parseAllDocuments(config)[0].toJS()))).toEqual([]);
});

test.each([
  [true, { IndexedDB: { name: "a", maxSize: 5000, maxAge: "${env:AGE:-7d}" } }],
  [true, { Http: [{ name: "a", url: "/", compression: "GZIP", IndexedDbQueue: null }] }],
  [false, { Consol: { name: "a" } }],
  [false, { Fetch: { name: "a" } }],
  [false, { Console: [{ name: "a" }, { name: "b", colour: "red" }] }],
  [false, { Console: { name: "a", Root: {} } }],
  [false, { Console: { name: "a", ignoreExceptions: 3 } }],
  [false, { Fetch: { name: "a", url: "/", compression: "zip" } }],
  [false, { IndexedDB: { name: "a", maxSize: "5 miles" } }],
  [false, { appender: [{ type: "Consol", name: "a" }] }],
  [false, { appender: [{ type: "Fetch", name: "a" }] }],
])("the JSON Schema and the reader both say %s of %j", async (isRight, appenders) => {
  const file = { configuration: { appenders } };
  const { problems } = await describeConfiguration([{ name: "a.json", text: JSON.stringify(file) }], {
    baseUrl: "https://example.test/",
  });
  expect([isValidJson(file), !problems.length]).toEqual([isRight, isRight]);
});

test("the JSON Schema rejects a file with no Configuration", () => {
  expect(isValidJson({ Appenders: {} })).toBe(false);
});

test("a file may name its schema", async () => {
  const xml = `<Configuration xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="logferry.xsd"/>`;
  const json = { $schema: "logferry.schema.json", Configuration: {} };
  const files = [
    { name: "a.xml", text: xml },
    { name: "a.json", text: JSON.stringify(json) },
  ];
  expect((await describeConfiguration(files)).problems).toEqual([]);
  expect([await xmlErrors([xml]), isValidJson(json)]).toEqual([[undefined], true]);
});

test("a new plugin is in the schema by its declaration alone", async () => {
  const pigeon = definePlugin({
    name: "Pigeon",
    category: "appender",
    options: { load: required(sizeOption()) },
    create: () => ({ append() {} }),
  });
  const texts = ['<Pigeon name="a" load="1KB"/>', '<Pigeon name="a" load="heavy"/>'].map(withAppender);
  const schema = xsdOf(grammarOf(describeElements([pigeon])));
  expect(await xmlErrors(texts, schema)).toEqual([undefined, expect.stringContaining("heavy")]);
});
