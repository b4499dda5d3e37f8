import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { configure, getLogger, jsonLinesLayout, listAppender } from "logferry";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { compile } from "./compile-samples.js";
import { problemsOf } from "./load-sample.js";
import { type Sample, samples } from "./pages.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const wrong = (kind: string, text: string): Sample => ({
  kind,
  text,
  page: "wrong.md",
  line: 1,
  section: "",
  place: "",
});
const WRONG_CODE = [
  wrong("ts", 'import { fetchAppender } from "logferry";\nfetchAppender({ uri: "/logs" });'),
  wrong("js", 'import { getLogger } from "logferry";\ngetLogger().inform("Ready");'),
  wrong("html", '<script src="a.js"></script><script>\nLogferry.getLoger();\n</script>'),
];

let errors: Map<Sample, string[]>;
beforeAll(() => {
  errors = compile([...samples.filter(({ kind }) => ["ts", "js", "html"].includes(kind)), ...WRONG_CODE]);
});

const compiles = (sample: Sample) => expect(errors.get(sample)).toEqual([]);
const loads = async (sample: Sample) => expect(await problemsOf(sample)).toEqual([]);

function compilesWithBuiltScripts(sample: Sample) {
  compiles(sample);
  for (const [name] of sample.text.matchAll(/logferry[\w.]*\.js(?:on)?/g))
    expect(existsSync(`dist/${name}`), name).toBe(true);
}

/** Commands are not run, since they install and serve. What they name must be there. */
function namesWhatExists({ text }: Sample) {
  const commands = text.replace(/#.*/g, "").trim();
  for (const command of commands.split(/\n+|&&/)) expect(command.trim()).toMatch(/^(npm|npx|node|deno|bun) /);
  for (const [, script] of commands.matchAll(/npm (?:run |(?=start|test))([\w:-]+)/g))
    expect(Object.keys(manifest.scripts)).toContain(script);
  for (const [path] of commands.matchAll(/\b(?:examples|scripts|dist)\/\S+/g))
    expect(existsSync(path), path).toBe(true);
  for (const [name] of commands.matchAll(/[\w.-]+\.tgz/g))
    expect(name).toBe(`${manifest.name}-${manifest.version}.tgz`);
}

/** A transcript of the command line, run on the sample before it. */
async function isWhatTheCommandPrints(sample: Sample) {
  const [command, ...output] = sample.text.split("\n");
  expect(command).toMatch(/^\$ npx logferry check /);
  const args = command.split(" ").slice(3);
  const cwd = mkdtempSync(join(tmpdir(), "logferry-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, args.at(-1)!), samples[samples.indexOf(sample) - 1].text);
  const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined };
  const printed = await new Promise<string>((done) =>
    execFile(process.execPath, [resolve(manifest.bin.logferry), ...args], { cwd, env }, (_, stdout) => done(stdout)),
  );
  expect(printed.trimEnd()).toBe(output.join("\n"));
}

function isWhatTheLayoutWrites({ text }: Sample) {
  const shown = JSON.parse(text);
  const list = listAppender({ layout: jsonLinesLayout() });
  configure({ root: { level: "all", appenders: [list] } });
  getLogger(shown.logger).log(shown.level, shown.message, shown.fields);
  const real = JSON.parse(list.lines[0]);
  expect(Object.keys(shown)).toEqual(Object.keys(real));
  expect(shown).toEqual({ ...real, id: expect.stringMatching(/^\w+-\d+$/), time: new Date(shown.time).toISOString() });
}

/** Another program's file. No Collector is at hand, so this checks only that it agrees with itself. */
function usesWhatItDeclares({ text }: Sample) {
  const { receivers, exporters, service } = parse(text);
  expect(service.pipelines.logs).toEqual({ receivers: Object.keys(receivers), exporters: Object.keys(exporters) });
}

/** A recipe needs its framework, so it is run there, as the file that its first line names. */
function isRunByAnIntegrationTest({ section, text }: Sample) {
  const folder = "test/integration/frameworks";
  const tests = readdirSync(folder).flatMap((name) =>
    name.endsWith(".test.ts") ? readFileSync(join(folder, name), "utf8") : [],
  );
  expect(text).toMatch(/^\/\/ \S+\n/);
  expect(tests.filter((source) => source.includes(`recipe("${section}")`))).not.toEqual([]);
}

/** What a program prints is compared by the test that follows that section's steps. */
function isComparedByAWalkThrough({ section }: Sample) {
  const tests = ["test/docs/walk-throughs.test.ts", "test/browser/getting-started.spec.ts"];
  expect(tests.filter((path) => readFileSync(path, "utf8").includes(`"${section}")`))).not.toEqual([]);
}

/** By what follows the opening fence. */
const CHECKS: Record<string, (sample: Sample) => unknown> = {
  ts: compiles,
  js: compilesWithBuiltScripts,
  html: compilesWithBuiltScripts,
  xml: loads,
  json: loads,
  yaml: loads,
  properties: loads,
  "xml broken": async ({ text }) => expect(await problemsOf({ kind: "xml", text })).toHaveLength(1),
  "json record": isWhatTheLayoutWrites,
  "yaml otel-collector": usesWhatItDeclares,
  ...Object.fromEntries(
    ["js", "jsx", "ts", "jsonc"].map((language) => [`${language} recipe`, isRunByAnIntegrationTest]),
  ),
  // test/integration/clickhouse.test.ts runs these.
  sql: ({ section }) => expect(section).toBe("ClickHouse"),
  "text output": isComparedByAWalkThrough,
  sh: namesWhatExists,
  console: isWhatTheCommandPrints,
  "": ({ text }) => expect(text, "only a diagram may go without a language").toMatch(/[─│]/),
};

test.each(samples.map((sample) => [sample.place, sample.kind, sample] as const))(
  "the sample at %s (%s) is right",
  async (_, kind, sample) => {
    expect(Object.keys(CHECKS), "a new kind of sample needs a check").toContain(kind);
    await CHECKS[kind](sample);
  },
);

test("a mistake in TypeScript, JavaScript or an inline script is found, with its line", () => {
  for (const sample of WRONG_CODE) expect(errors.get(sample)).toEqual([expect.stringMatching(/^wrong\.md:3: /)]);
});

test.each([
  ["xml", '<PatternLayout patern="%m"/>'],
  ["xml", '<Async name="later"><AppenderRef ref="nowhere"/></Async>'],
  ["json", '{ "Configuration": { "Apenders": {} } }'],
  ["yaml", "Configuration: { Apenders: {} }"],
  ["properties", "rootLogger = info, nowhere"],
])("a mistake in a configuration is found: %s %s", async (kind, text) => {
  expect(await problemsOf({ kind, text })).not.toEqual([]);
});
