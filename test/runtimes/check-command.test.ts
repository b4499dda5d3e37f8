import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { execute, scriptFile, server, withServer } from "./support.js";

withServer();

const { bin, version } = JSON.parse(readFileSync("package.json", "utf8"));
const logferry = (...args: string[]) => execute([process.execPath, bin.logferry, ...args]);
const check = (text: string, ...args: string[]) => logferry("check", scriptFile(text, "xml"), ...args);
const withAppender = (xml: string) => `<Configuration>\n<Appenders>\n  ${xml}\n</Appenders></Configuration>`;

test("prints the effective logger tree, and sends nothing", async () => {
  const { code, stdout } = await check(`<Configuration monitorInterval="1">
    <Appenders>
      <Fetch name="remote" url="${server.origin}/logs"/><Console name="out"/>
      <Async name="later"><AppenderRef ref="remote"/></Async>
    </Appenders>
    <Loggers>
      <Logger name="shop.db.pool"><AppenderRef ref="later" level="error"/></Logger>
      <Logger name="shop" level="debug"/>
      <Logger name="vendor" additivity="false"/>
      <Root level="warn"><AppenderRef ref="out"/></Root>
    </Loggers></Configuration>`);
  expect(stdout.replace(/(?<=logferry.config: )\w{14}\n/, "HASH\n")).toBe(`Loggers
  root  WARN → out
  ├─ shop  DEBUG → out
  │  └─ shop.db.pool  DEBUG (inherited) → later (ERROR), out
  └─ vendor  WARN (inherited, not additive) → nowhere
Appenders
  remote  Fetch
  out  Console
  later  Async → remote

logferry.config: HASH

No problems.
`);
  expect([code, server.requests, server.fetched]).toEqual([0, [], []]);
});

test("marks the problems that get a file refused, and fails for them", async () => {
  const file = (attribute: string) =>
    `<Configuration ${attribute}="60"><Appenders><Console name="a" colour="red"/></Appenders></Configuration>`;
  const [fine, wrong] = [await check(file("monitorInterval")), await check(file("monitorIntervall"))];
  expect([fine.code, fine.stdout.includes("refused"), wrong.code]).toEqual([0, false, 1]);
  expect(wrong.stdout).toMatch(
    /^error: .*Did you mean monitorInterval\? \[refused: it would cost the polling]\nwarning: /,
  );
});

test("gives a problem's line and column once, and fails", async () => {
  const { code, stdout } = await check(withAppender('<Consol name="a"/>'));
  expect(stdout).toMatch(/^error: .*\.xml:3:3: unknown element <Consol>\. Did you mean <Console>\?\n\n/);
  expect([code, stdout]).toEqual([1, expect.stringContaining("1 error, 0 warnings.")]);
});

test.each([
  ["xml", "<Configuration>\n<Appenders>\n</Configuration>"],
  ["json", '{"Configuration":\n{\n"a" 1}}'],
  ["yaml", "Configuration:\n  a: 1\n b: [\n"],
])("locates a syntax error in %s", async (type, text) => {
  const { code, stdout } = await logferry("check", scriptFile(text, type));
  expect([code, stdout]).toEqual([1, expect.stringMatching(/^error: \S+:3:\d+: /)]);
});

test("the demo's file is right, with a tree for browsers and one for the rest", async () => {
  const { code, stdout } = await logferry("check", "examples/pwa/public/log4j2.xml");
  expect(stdout).toMatch(
    /On browser:[^]*INFO → remote, console, history[^]*On deno, workerd, node:[^]*INFO → remote\n/,
  );
  expect(code).toBe(0);
});

test("finds a mistake that only one runtime would meet", async () => {
  const file = withAppender('<RuntimeArbiter runtime="deno"><Fetch name="a"/></RuntimeArbiter>');
  expect((await check(file)).stdout).toContain("it needs the attribute url. (On deno.)");
  expect((await check(file, "--runtime", "browser")).code).toBe(0);
});

test("relative URLs and bindings are wrong only where they cannot work", async () => {
  const relative = withAppender('<Fetch name="a" url="/logs"/>');
  const bound = withAppender('<CloudflareQueue name="a" binding="LOGS"/>');
  const results = await Promise.all([
    check(relative),
    check(relative, "--runtime=node", "--base=https://example.test/"),
    check(bound),
    check(relative, "--runtime=node"),
    check(bound, "--runtime=browser"),
  ]);
  expect(results.map(({ code }) => code)).toEqual([0, 0, 0, 1, 1]);
});

test("a value that only the deployment knows is a warning until it is given", async () => {
  const file = `<Configuration><Appenders><Console name="out"/></Appenders><Loggers><Root level="\${meta:level}"><AppenderRef ref="out"/></Root><Logger name="a" level="\${sys:a:-off}"/></Loggers></Configuration>`;
  expect(await check(file)).toMatchObject({ code: 0, stdout: expect.stringMatching(/^warning: .*meta:level/) });
  expect((await check(file, "--strict")).code).toBe(1);
  const { stdout } = await check(file, "--lookup", "meta:level=debug", "-D", "a=trace");
  expect(stdout).toMatch(/root {2}DEBUG.*\n.*a {2}TRACE[^]*No problems/);
  expect((await check(file, "--lookup", "meta:level=loud")).code).toBe(1);
});

test("merges files, and knows the plugins that it is given", async () => {
  const { outputFiles } = await build({
    entryPoints: ["examples/plugin-package/src/index.ts"],
    bundle: true,
    format: "esm",
    packages: "external",
    write: false,
  });
  const files = ["examples/plugin-package/demo/log4j2.xml", scriptFile("rootLogger.level = trace", "properties")];
  expect((await logferry("check", ...files)).code).toBe(1);
  const { code, stdout } = await logferry("check", ...files, "--plugins", scriptFile(outputFiles[0].text));
  expect([code, stdout]).toEqual([0, expect.stringMatching(/root {2}TRACE[^]*audit {2}Channel/)]);
});

test("a file's text cannot steer the terminal", async () => {
  const file = { Configuration: { Loggers: { Logger: { name: "a\u001b[2Jb", "c\u009b": 1 } } } };
  const { stdout } = await logferry("check", scriptFile(JSON.stringify(file), "json"));
  expect(stdout).toContain("a\\u001b[2Jb");
  expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});

test.each([
  [["--help"], "Usage: logferry COMMAND"],
  [["check", "--help"], "Usage: logferry check"],
  [["collect", "-h"], "Usage: logferry collect"],
  [["--version"], version],
])("%j prints what is asked", async (args, text) => {
  expect(await logferry(...args)).toMatchObject({ code: 0, stdout: expect.stringContaining(text) });
});

test.each([
  [[], "it needs a command"],
  [["chek"], 'there is no command "chek"'],
  [["check"], "check needs a file"],
  [["check", "absent.xml"], "absent.xml: there is no such file"],
  [["check", "a.xml", "--runtime=jvm"], '--runtime "jvm" is none of'],
  [["check", "a.xml", "--lookup=a=b"], "NAME:KEY=TEXT"],
  [["check", "a.xml", "--colour"], "--colour"],
  [["collect", "--port=eighty"], '--port "eighty"'],
  [["collect", "--port=0", "--max-body=big"], '--max-body "big" is not a size'],
])("%j is refused with its cause", async (args, text) => {
  expect(await logferry(...args)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(text) });
});
