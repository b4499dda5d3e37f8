import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { expect, test } from "vitest";
import { execute, scriptFile, server, SERVERS, withServer } from "./support.js";

withServer();

const { bin } = JSON.parse(readFileSync("package.json", "utf8"));
const logferry = (...args: string[]) => execute([process.execPath, bin.logferry, ...args]);
const file = (appender: string, level = "info") =>
  `<Configuration>\n<Appenders>\n  ${appender}\n</Appenders><Loggers><Root level="${level}"><AppenderRef ref="out"/></Root></Loggers></Configuration>`;

async function compile(text: string, args: string[] = [], ending = "js") {
  const source = scriptFile(text, "xml");
  const out = source.replace(/\.xml$/, `/made/log4j2.${ending}`);
  return { source, out, ...(await logferry("compile", source, "--out", out, ...args)) };
}

function programBeside(out: string, body: string, ending = "mjs") {
  const path = `${dirname(out)}/main.${ending}`;
  const specifier = `./${basename(out).replace(/ts$/, "js")}`;
  writeFileSync(
    path,
    `import { configure, getLogger } from "logferry";\nimport compiled from "${specifier}";\n${body}`,
  );
  return path;
}

const PLUGIN = `import { definePlugin } from "logferry";
  export const shout = definePlugin({ name: "Shout", category: "layout", create: () => ({ format: (event) => event.message.toUpperCase() }) });`;

test.each(SERVERS)(
  "on %s, the module runs with a plugin of the application's, and follows its URL",
  async (_, command) => {
    const text = file('<Console name="out"><Shout/></Console>');
    server.files["/log4j2.xml"] = text.replace("info", "debug");
    const { out, code, stderr } = await compile(text, [
      "--plugins",
      scriptFile(PLUGIN),
      "--url",
      `${server.origin}/log4j2.xml`,
    ]);
    expect([code, stderr]).toEqual([0, ""]);
    const program = programBeside(
      out,
      `configure(compiled);
    const log = getLogger();
    log.info("at once");
    while (log.level.name !== "DEBUG") await new Promise((resolve) => setTimeout(resolve, 20));
    log.debug("later");`,
    );
    expect(await execute([...command, program])).toEqual({ code: 0, stdout: "AT ONCE\nLATER\n", stderr: "" });
  },
);

test("a mistake gets check's message, and nothing is written", async () => {
  const { source, out, code, stderr } = await compile(file('<Consol name="out"/>'));
  expect([code, existsSync(out)]).toEqual([1, false]);
  expect(stderr).toContain(`error: ${source}:3:3: unknown element <Consol>. Did you mean <Console>?`);
  expect((await logferry("check", source)).stdout.startsWith(stderr)).toBe(true);
});

test("it writes over its own module, and over no other file", async () => {
  const { source, out } = await compile(file('<Console name="out"/>'));
  expect((await logferry("compile", source, "--out", out)).code).toBe(0);
  writeFileSync(out, "export default 1;");
  expect(await logferry("compile", source, "--out", out)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("did not write"),
  });
  expect(readFileSync(out, "utf8")).toBe("export default 1;");
});

test("a warning is printed, and fails only with --strict", async () => {
  const text = file('<Console name="out" colour="true"/>');
  expect(await compile(text)).toMatchObject({ code: 0, stderr: expect.stringMatching(/^warning: .*:3:23: /) });
  const { code, out } = await compile(text, ["--strict"]);
  expect([code, existsSync(out)]).toEqual([1, false]);
});

test("the module has types, as JavaScript and as TypeScript, in each of its forms", async () => {
  const forms = [
    ["js", '<Console name="out"/>'],
    ["mjs", '<Console name="out"/>'],
    ["ts", '<Fetch name="out" url="/logs"><IndexedDbQueue/></Fetch>', "--url", "/log4j2.xml", "--release", "1"],
    ["ts", '<Console name="out"><PatternLayout pattern="${env:A:-%m}"/></Console>'],
    [
      "mts",
      '<DefaultArbiter><Console name="out"/></DefaultArbiter>',
      "--url",
      "/log4j2.xml",
      "--runtime",
      "service-worker",
    ],
  ];
  const body =
    "configure(compiled, { store: false });\n// @ts-expect-error\nconst wrong: number = compiled.hash;\ngetLogger().info(wrong);";
  const programs = [];
  for (const [ending, appender, ...args] of forms)
    programs.push(programBeside((await compile(file(appender), args, ending)).out, body, "mts"));
  const options = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--skipLibCheck"];
  expect(await execute(["node_modules/.bin/tsc", ...options, ...programs])).toEqual({
    code: 0,
    stdout: "",
    stderr: "",
  });
});

test.each([
  [[], "compile needs one file"],
  [["a.xml"], "compile needs --out"],
  [["a.xml", "--out", "a.xml"], "it must end in .js"],
  [["missing.xml", "--out", "a.js"], "missing.xml: there is no such file"],
  [["package.json", "--out", "a.js", "--runtime", "edge"], 'runtime "edge" is none of'],
])("compile %j is refused", async (args, message) => {
  expect(await logferry("compile", ...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test("a module that release 0.3 wrote still runs", async () => {
  for (const form of ["elements", "lookups", "tree"]) {
    const program = scriptFile(`import { configure, getLogger } from "logferry";
      import compiled from "../../test/runtimes/compiled-0.3/${form}.js";
      const { problems } = configure(compiled, { properties: { word: "hello" } });
      getLogger("shop").debug("{} problems", problems.length);`);
    const { stdout } = await execute([process.execPath, program]);
    expect(stdout, form).toMatch(form === "elements" ? /DEBUG shop - 0 problems/ : /^hello 0 problems/);
  }
});
