import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { transformSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { scriptFile, server, until, withServer } from "./support.js";

withServer();

const SOURCE = "export const pay = async <T,>(card: T) => {\n  return charge(card);\n};";

/** The minified script, its map, and the position of the call in it. */
function minified(sourcefile = "../src/pay.ts", source = SOURCE, options = {}) {
  const { code, map } = transformSync(source, {
    loader: "tsx",
    minify: true,
    sourcemap: "external",
    sourcefile,
    ...options,
  });
  return { code, map, at: `1:${code.indexOf("charge") + 1}` };
}
const { map: MAP, at: AT } = minified();

function folderWith(files: Record<string, string>) {
  const folder = resolve(`${scriptFile("")}-site/maps`);
  mkdirSync(folder, { recursive: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    writeFileSync(`${folder}/${path}`, text);
  }
  return folder;
}

const MAIN = "dist/cli/main.js";
const run = (folder: string, input, ...args: string[]) =>
  spawnSync(process.execPath, [MAIN, "symbolicate", "--maps", folder, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
const line = (stack: string, more = {}) => `${JSON.stringify({ ...more, error: { stack } })}\n`;
const mapped = (folder: string, stacks: string[], more = {}) =>
  run(folder, stacks.map((stack) => line(stack, more)).join(""))
    .stdout.trim()
    .split("\n")
    .map((text) => JSON.parse(text).error.stack);

test("each engine's forms of a frame keep their form", () => {
  const url = `https://cdn.invalid/pkg@1/app%20one.js?v=(2):${AT}`;
  const forms = {
    [`Error: at ${url}\r\n    at async t (${url})\r\n    at ${url}\n    at new t (${url})`]: `Error: at ${url}\r\n    at async pay (src/pay.ts:2:10)\r\n    at pay (src/pay.ts:2:10)\n    at new pay (src/pay.ts:2:10)`,
    [`t/<@${url}\nsetTimeout handler*@${url}\n`]: "pay@src/pay.ts:2:10\nsetTimeout handler*pay@src/pay.ts:2:10\n",
    [`forEach@[native code]\n${url}\nmodule code@${url}`]:
      "forEach@[native code]\npay@src/pay.ts:2:10\npay@src/pay.ts:2:10",
    [`    at t (C:\\site\\app one.js:${AT})`]: "    at pay (src/pay.ts:2:10)",
  };
  expect(mapped(folderWith({ "app one.js.map": MAP }), Object.keys(forms))).toEqual(Object.values(forms));
});

test("a frame that has no map, or only another script's, stays as it was", () => {
  const folder = folderWith({ "admin/app.js.map": MAP, "bad.js.map": "{" });
  const stacks = [
    `/vendor/app.js:${AT}`,
    `/other.js:${AT}`,
    `/bad.js:${AT}`,
    "/admin/app.js:9:1",
    "/admin/app.js:0:0",
    `/admin/app.js?a line 1 > eval:${AT}`,
  ].map((place) => `t@https://shop.invalid${place}`);
  expect(mapped(folder, stacks)).toEqual(stacks);
  expect(run(folder, line(stacks[2])).stderr).toMatch(/the map of bad.js cannot be read[^]*no frame has a map/);
});

test("a map is found inline, by a script's comment, and by the record's version", () => {
  const { code } = minified();
  const folder = folderWith({
    "inline.js": minified("inline.ts", SOURCE, { sourcemap: "inline" }).code,
    "js/named.js": `${code}//# sourceMappingURL=../maps/1.map\n`,
    "maps/1.map": `\ufeff${minified("named.ts").map}`,
    "1.0/app.js.map": minified("old.ts").map,
    "2.0/app.js.map": minified("new.ts").map,
  });
  const stacks = ["inline", "js/named", "static/app"].map((name) => `t@https://shop.invalid/${name}.js:${AT}`);
  expect(mapped(folder, stacks, { context: { "service.version": "2.0" } })).toEqual(
    ["inline", "named", "new"].map((name) => `pay@${name}.ts:2:10`),
  );
  expect(mapped(folder, stacks)[2]).toBe(stacks[2]);
});

test("a record of one release is never mapped with another's maps", () => {
  const stacks = ["app-es2015", "app-1a2b3c4d"].map((name) => `t@https://shop.invalid/${name}.js:${AT}`);
  const { map } = minified("old.ts");
  for (const release of ["1.4.2", "v7", "shop@1.4", "maps/9f8e7d6/client"]) {
    const folder = folderWith({ [`${release}/app-es2015.js.map`]: map, [`${release}/app-1a2b3c4d.js.map`]: map });
    expect(mapped(folder, stacks, { context: { "service.version": "2.0.0" } })).toEqual([stacks[0], "pay@old.ts:2:10"]);
    expect(mapped(folder, stacks)).toEqual(Array(2).fill("pay@old.ts:2:10"));
  }
  for (const place of ["client", "v2.0.0"]) {
    const folder = folderWith({ [`${place}/app-es2015.js.map`]: map });
    expect(mapped(folder, [stacks[0]], { context: { "service.version": "2.0.0" } })).toEqual(["pay@old.ts:2:10"]);
  }
});

test("without the source in the map, a function is named as its caller called it", () => {
  const { code, map, at } = minified("a.js", "function pay() { charge(); }\nglobalThis.run = () => pay();", {
    sourcesContent: false,
    format: "iife",
  });
  const [, name] = /function (\w)/.exec(code);
  const stack = `${name}@/a.js:${at}\n@/a.js:1:${code.lastIndexOf(`${name}()`) + 1}`;
  expect(mapped(folderWith({ "a.js.map": map }), [stack])).toEqual(["pay@a.js:1:18\n@a.js:2:24"]);
});

test("no record has anything fetched, or read from outside the folder", () => {
  server.files["/remote.js.map"] = MAP;
  const folder = folderWith({
    "../outside.js.map": MAP,
    "up.js": "//# sourceMappingURL=../outside.js.map",
    "remote.js": `//# sourceMappingURL=${server.origin}/remote.js.map`,
  });
  symlinkSync(`${folder}/../outside.js.map`, `${folder}/link.js.map`);
  symlinkSync(`${folder}/..`, `${folder}/parent`);
  const urls = [
    "../outside.js",
    "/%2e%2e%2foutside.js",
    "..\\outside.js",
    `file://${dirname(folder)}/outside.js`,
    "/link.js",
    "/parent/outside.js",
    "/up.js",
    `${server.origin}/remote.js`,
  ];
  const stacks = urls.map((url) => `t@${url}:${AT}`);
  expect([mapped(folder, stacks), server.fetched]).toEqual([stacks, []]);
});

test("all else in the input stays byte for byte, however the file was saved", () => {
  const folder = folderWith({ "app.js.map": MAP });
  const text = (frame: string) =>
    `{ "n": 12345678901234567890, "a\\"stack": "t@/app.js:${AT}", "fields": {"errors": [{"stack" : "${frame}"}]}, "é": 1.0 }\r\n\r\nnot JSON\r\nnull\r\n"${"x".repeat(17_000_000)}"\n`;
  const { status, stdout, stderr } = run(folder, text(`t@/app.js:${AT}`));
  expect([status, stdout === text("pay@src/pay.ts:2:10")]).toEqual([0, true]);
  expect(stderr).toMatch(/input:3: this line is not JSON.*\n.*input:5: this line is longer than 16 MB.*\n$/);

  const one = line(`t@/app.js:${AT}`).trim();
  writeFileSync(`${folder}/wide.log`, `\ufeff${one}`, "utf16le");
  expect(run(folder, one, `${folder}/wide.log`, "-").stdout).toBe(line("pay@src/pay.ts:2:10").repeat(2));
});

test("a missing folder or file is named", () => {
  expect(run("nowhere", "")).toMatchObject({ status: 2, stderr: 'logferry: --maps "nowhere" is not a folder\n' });
  expect(run(".ci", "", "nothing.log")).toMatchObject({
    status: 2,
    stderr: 'logferry: there is no file "nothing.log"\n',
  });
});

test("an input far larger than its heap streams through", async () => {
  const child = spawn(process.execPath, [
    "--max-old-space-size=48",
    MAIN,
    "symbolicate",
    "--maps",
    folderWith({ "app.js.map": MAP }),
  ]);
  let lines = 0;
  child.stdout.on("data", (chunk) => (lines += String(chunk).split("\n").length - 1));
  function* input() {
    for (let at = 0; at < 100_000; at++)
      yield line(`t@/app.js:1:${at}\nt@/${at}.js:1:1`, { padding: "x".repeat(2000) });
  }
  const [[code]] = await Promise.all([once(child, "close"), pipeline(Readable.from(input()), child.stdin)]);
  expect([code, lines]).toEqual([0, 100_000]);
});

test("collect maps records as they arrive, also with a map that is built later", async () => {
  const folder = folderWith({});
  const child = spawn(process.execPath, [MAIN, "collect", "--port=0", "--json", "--maps", folder]);
  onTestFinished(() => void child.kill());
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (printed[name] += text));
  await until(() => expect(printed.stderr).toContain("Ctrl+C"));
  writeFileSync(`${folder}/app.js.map`, MAP);
  await until(async () => {
    const record = { id: crypto.randomUUID(), time: "", level: "ERROR", logger: "", message: "" };
    await fetch(/http:\S+/.exec(printed.stderr)[0], { method: "POST", body: line(`t@/app.js:${AT}`, record) });
    expect(printed.stdout).toContain("pay@src/pay.ts:2:10");
  });
});
