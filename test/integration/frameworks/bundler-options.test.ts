// The rules that the plugins share, on whichever bundler shows each soonest.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { build as esbuild } from "esbuild";
import forEsbuild from "logferry/esbuild";
import forRollup from "logferry/rollup";
import forVite from "logferry/vite";
import forWebpack from "logferry/webpack";
import { rollup } from "rollup";
import { build as vite } from "vite";
import { describe, expect, test } from "vitest";
import { app, recipe, RECIPES_XML } from "./support/apps.js";
import { bundlerApp, edited } from "./support/bundlers.js";

const MAIN = 'import { configure } from "logferry"; import config from "./log4j2.xml"; configure(config);';

let count = 0;
const project = (files = {}) => app(`options-${count++}`, { "main.js": MAIN, "log4j2.xml": RECIPES_XML, ...files });

async function withEsbuild(options: object, settings = {}, files = {}) {
  const { path } = project(files);
  const { outputFiles, warnings } = await esbuild({
    ...{ absWorkingDir: path(), entryPoints: ["main.js"], outdir: "dist", format: "esm", logLevel: "silent" },
    ...{ bundle: true, splitting: true, write: false, external: ["logferry/*", "node:*"], ...settings },
    plugins: [forEsbuild(options)],
  });
  const output = Object.fromEntries(outputFiles!.map((file) => [file.path.slice(path("dist/").length), file.text]));
  const names = Object.keys(output).filter((name) => !name.endsWith(".js"));
  return { path, output, names, url: urlIn(output["main.js"]), warnings: warnings.map(({ text }) => text) };
}

async function withVite(options: object, settings = {}, files = {}) {
  const { path } = project(files);
  const output = { entryFileNames: "[name].js", chunkFileNames: "[name].js" };
  const rollupOptions = { input: path("main.js"), external: /^logferry/, output };
  await vite({
    ...{ root: path(), configFile: false, logLevel: "silent", plugins: [forVite(options)], ...settings },
    build: { minify: false, rollupOptions },
  });
  return { names: readdirSync(path("dist")).sort(), url: urlIn(readFileSync(path("dist/logferry.js"), "utf8")) };
}

const urlIn = (code: string) => /hash: "\w+",\s+url: "(.*?)"/.exec(code)?.[1];

describe("options", () => {
  test.each([forVite, forRollup, forWebpack, forEsbuild])("an unknown one is refused at once", (logferry) => {
    expect(() => logferry({ uri: "/log4j2.xml" })).toThrow('logferry: unknown option "uri". The options are url, ');
  });

  test.each([
    ["/log4j2.xml", "the options must be an object"],
    [{ plugins: "plugins.js" }, "the option plugins must be a list of modules' paths, but is 'plugins.js'"],
    [{ runtime: "edge" }, "the option runtime must be one of browser, service-worker, workerd, deno, node"],
    [{ url: "" }, "the option url must be text that is not empty"],
    [{ properties: { a: 1 } }, "the option properties must be an object whose values are text"],
  ])("so is %j", (options, message) => {
    expect(() => forVite(options)).toThrow(message);
  });

  test.each([
    [{ plugins: ["absent.js"] }, /plugins: there is no file .*absent\.js/],
    [{ plugins: ["empty.js"] }, "plugins: empty.js exports no plugin"],
    [{ plugins: ["throws.js"] }, "plugins: throws.js could not be run: ReferenceError: document is not defined"],
    [{ include: ["BurstFiltr"] }, 'include: there is no plugin "BurstFiltr"'],
    [{ maps: "dist/maps" }, 'maps "dist/maps" is in the output folder'],
    [{ maps: "maps", release: "../1" }, 'release "../1" cannot name a folder'],
    [{ url: "/conf/" }, 'url "/conf/" names no file in the output folder'],
    [{ url: "/..%2f..%2flog4j2.xml" }, "names no file in the output folder"],
  ])("%j fails the build", async (options, message) => {
    const files = { "empty.js": "export const a = 1;", "throws.js": "document.title;" };
    await expect(withEsbuild(options, {}, files)).rejects.toThrow(message);
  });

  test("a warning is the bundler's, and fails a strict build", async () => {
    const files = { "log4j2.xml": edited(RECIPES_XML, "<Root", '$& colour="red"') };
    const { warnings } = await withEsbuild({}, {}, files);
    expect(warnings).toEqual([expect.stringMatching(/^log4j2\.xml:7:\d+: <Root> has no attribute "colour"/)]);
    await expect(withEsbuild({ strict: true }, {}, files)).rejects.toThrow(warnings[0]);
  });

  test("lookups and properties serve the check, and stay out of the bundle", async () => {
    const files = { "log4j2.xml": edited(RECIPES_XML, '"info"', '"${env:LEVEL:-${sys:level}}"') };
    await expect(withEsbuild({ lookups: { "env:LEVEL": "loud" } }, {}, files)).rejects.toThrow('"loud"');
    await expect(withEsbuild({ properties: { level: "soft" } }, {}, files)).rejects.toThrow('"soft"');
    const { output } = await withEsbuild({ lookups: { "env:LEVEL": "wArN" } }, {}, files);
    expect(output["main.js"].includes("wArN")).toBe(false);
  });
});

describe("publishing", () => {
  test.each([
    [{ url: "log4j2.xml?v=1" }, undefined, "/log4j2.xml?v=1", ["log4j2.xml"]],
    [{ url: "/my%20logs/a.xml" }, undefined, "/my%20logs/a.xml", ["my logs/a.xml"]],
    [{ url: "/../../a.xml" }, undefined, "/../../a.xml", ["a.xml"]],
    [{ url: "/a.xml", publish: false }, "/shop/", "/a.xml", []],
    [{ url: "https://example.com/a.xml" }, undefined, "https://example.com/a.xml", []],
    [{ url: "a.xml" }, "/shop", "/shop/a.xml", ["a.xml"]],
    [{ url: "/shop/a.xml" }, "/shop/", "/shop/a.xml", ["a.xml"]],
    [{ url: "a.xml" }, "https://example.com/1/", "https://example.com/1/a.xml", ["a.xml"]],
  ])("%j with the public path %s follows %s", async (options, publicPath, url, names) => {
    expect(await withEsbuild(options, { publicPath })).toMatchObject({ url, names, warnings: [] });
  });

  test.each(["/a.xml", "../a.xml"])("%s is outside the output folder, so it gets a warning instead", async (url) => {
    const warnings = [expect.stringContaining("log4j2.xml is not published")];
    expect(await withEsbuild({ url }, { publicPath: "/shop/" })).toMatchObject({ url: "/a.xml", names: [], warnings });
  });

  test.each([
    ["/shop/", "/a.xml", "/shop/a.xml"],
    ["/shop/", "/shop/a.xml", "/shop/a.xml"],
    ["/shop/", "a.xml", "/shop/a.xml"],
    ["./", "/a.xml", "/a.xml"],
    ["./", "a.xml", "a.xml"],
  ])("with Vite's base %s, %s is %s", async (base, url, followed) => {
    expect(await withVite({ url }, { base })).toEqual({ url: followed, names: ["a.xml", "logferry.js", "main.js"] });
  });

  test("a file in Vite's public folder stays, unless it is another", async () => {
    const files = { "public/a.xml": RECIPES_XML, "main.js": edited(MAIN, "./log4j2.xml", "./public/a.xml") };
    expect((await withVite({ url: "/a.xml" }, {}, files)).names).toEqual(["a.xml", "logferry.js", "main.js"]);
    await expect(withVite({ url: "/a.xml" }, {}, { "public/a.xml": "<Configuration/>" })).rejects.toThrow(
      "would both be published as a.xml",
    );
  });

  const TWO = { "main.js": `${MAIN} import b from "./b.xml"; configure(b);`, "b.xml": "<Configuration/>" };

  test("two files cannot share an address", async () => {
    await expect(withEsbuild({ url: "/a.xml" }, {}, TWO)).rejects.toThrow("would both be published as a.xml");
    await expect(withVite({ url: "/a.xml" }, {}, TWO)).rejects.toThrow("would both be published as a.xml");
    const options = { url: "/a.xml" };
    const files = { "src/main.js": TWO["main.js"], "src/b.xml": TWO["b.xml"], "src/log4j2.xml": RECIPES_XML };
    const site = bundlerApp("webpack-two", recipe("webpack"), files, { options });
    await expect(site.run(["webpack", "--mode", "none"])).rejects.toThrow(/different content.* a\.xml/);
  });

  test("maps leave esbuild's result too, when it writes nothing", async () => {
    const { names, path } = await withEsbuild({ maps: "maps" });
    expect([names, existsSync(path("maps/main.js.map"))]).toEqual([[], true]);
  });
});

describe("runtimes", () => {
  const WORKERD = { conditions: ["workerd"], external: ["logferry/*", "cloudflare:*", "node:*"] };

  test.each([
    ["Node", { platform: "node" }],
    ["workerd", WORKERD],
  ])(
    "a build for %s follows a whole URL, and neither follows nor publishes a path on the site",
    async (_, settings) => {
      const built = await withEsbuild({ url: "/a.xml", runtime: "browser", strict: true }, settings);
      expect(built).toMatchObject({ url: undefined, names: [] });
      expect((await withEsbuild({ url: "https://example.com/a.xml" }, settings)).url).toBe("https://example.com/a.xml");
    },
  );

  test("a Worker's build carries what is included", async () => {
    const { output } = await withEsbuild({ url: "https://example.com/a.xml", include: ["BurstFilter"] }, WORKERD);
    expect(output["main.js"].includes("maxBurst")).toBe(true);
  });

  test("a process that is named follows a path on its disk", async () => {
    expect((await withEsbuild({ url: "a.xml", runtime: "node" }, { platform: "node" })).url).toBe("a.xml");
  });

  test("Vite's server build of a page's file is strict, starts, and follows nothing", async () => {
    const files = { "src/main.js": `${MAIN} console.log("Started");`, "src/log4j2.xml": RECIPES_XML };
    const site = bundlerApp("vite-ssr", recipe("Vite"), files, { options: { url: "/log4j2.xml", strict: true } });
    await site.run(["vite", "build", "--ssr", "src/main.js"]);
    expect(readdirSync(site.path("dist"))).toEqual(["main.js"]);
    const printed = await site.run(["node", "dist/main.js"]);
    expect(printed).toContain("Started");
    expect(printed).not.toContain("no such file");
  });

  test("Rollup says what to set when it learns too late that its output is one file", async () => {
    const plugins = [forRollup({ url: "/a.xml" }), (await import("@rollup/plugin-node-resolve")).nodeResolve()];
    const built = await rollup({ input: project().path("main.js"), external: /^logferry\//, plugins });
    await expect(built.generate({ format: "iife" })).rejects.toThrow('Set runtime: "service-worker"');
  });
});

test("each plugin can be required, as itself or as its default", async () => {
  const script = `for (const name of ["vite", "rollup", "webpack", "esbuild"]) {
    const logferry = require("logferry/" + name);
    console.log(typeof logferry({}), typeof new logferry(), logferry.default === logferry);
  }`;
  expect(await project({ "a.cjs": script }).run(["node", "a.cjs"])).toBe("object object true\n".repeat(4));
});

test("the types fit each bundler's config, and imports of files have theirs", async () => {
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: "preserve", target: "es2022" };
  const site = app("bundler-types", {
    ...recipe("Types"),
    "tsconfig.json": { compilerOptions: { ...compilerOptions, types: ["node"] } },
    "src/log4j2.json": {},
    "src/main.ts": `import { configure } from "logferry";
      import a from "./log4j2.xml"; import b from "./log4j2.yaml"; import c from "./log4j2.yml";
      import d from "./log4j2.properties"; import e from "./log4j2.json?logferry";
      for (const config of [a, b, c, d, e]) configure(config);
      // @ts-expect-error It is not any.
      a.other;`,
    "configs.ts": `import type { BuildOptions } from "esbuild"; import type { RollupOptions } from "rollup";
      import type { UserConfig } from "vite"; import type { Configuration } from "webpack";
      import esbuild from "logferry/esbuild"; import rollup from "logferry/rollup";
      import vite from "logferry/vite"; import webpack from "logferry/webpack";
      export const configs: [BuildOptions, RollupOptions, UserConfig, Configuration] = [
        { plugins: [esbuild()] }, { plugins: [rollup()] }, { plugins: [vite({ url: "/a.xml" })] }, { plugins: [webpack()] },
      ];
      // @ts-expect-error There is no such option.
      vite({ uri: "/a.xml" });`,
  });
  expect(await site.run(["tsc"])).toBe("");
});
