import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { server, until, withServer } from "../../runtimes/support.js";
import { openPage, withBrowser } from "../support/pages.js";
import { filesIn } from "../support/project.js";
import { eventOf, recipe, RECIPES_XML, ROOT } from "./support/apps.js";
import { BUILD, type Bundler, bundlerApp, edited, fetchedScripts, openBuilt, serveBuilt } from "./support/bundlers.js";

withServer();
withBrowser();

const SET_UP = {
  Vite: recipe("Vite"),
  Rollup: recipe("Rollup"),
  webpack: recipe("webpack"),
  esbuild: recipe("esbuild"),
};
const APPLICATION = recipe("The application's side");
const TYPESCRIPT = recipe("Your own plugins");
const JAVASCRIPT = {
  "src/log-plugins.js": TYPESCRIPT["src/log-plugins.ts"].replace("type LogEvent, ", "").replace(": LogEvent", ""),
};
const XML = RECIPES_XML.replace('"60"', '"200ms"').replace("<IndexedDbQueue/>", '$&<LengthFilter max="30"/>');
const CLI = `${ROOT}/node_modules/logferry/dist/cli/main.js`;
/** Only the reader has it. */
const READER = "unknown element";

/** Minifying is most of webpack's time. */
const quickly = (config: string) => config.replace('mode: "production",', "$& optimization: { minimize: false },");

describe.each(Object.keys(SET_UP) as Bundler[])("%s", (bundler) => {
  const project = (name: string, files: object, options: object, config = (same: string) => same) =>
    bundlerApp(`${bundler}-${name}`, SET_UP[bundler], files, { options, config: (text) => config(quickly(text)) });

  test("a page has its own plugin at once, and the reader and further plugins only when the published file differs", async () => {
    const plugins = /Vite|esbuild/.test(bundler) ? TYPESCRIPT : JAVASCRIPT;
    const files = {
      ...APPLICATION,
      ...plugins,
      "src/log4j2.xml": XML,
      "src/app.js": 'import { getLogger } from "logferry"; window.log = getLogger("shop");',
    };
    const options = { url: "/conf/log4j2.xml", plugins: Object.keys(plugins) };
    const site = project("page", files, options);
    await site.run(BUILD[bundler]);
    expect(readFileSync(site.path("dist/conf/log4j2.xml"), "utf8")).toBe(XML);

    const { page, complaints } = await openBuilt(site);
    await page.evaluate('log.info("This message is too long for our own filter"), log.info("Short")');
    await eventOf("Short");
    await until(() => expect(server.fetched.filter((path) => path === options.url).length).toBeGreaterThan(2));
    expect(complaints).toEqual([]);
    expect(fetchedScripts().code).not.toContain(READER);

    const withRegex = edited(XML, /<LengthFilter.*?>/, '<RegexFilter regex="Kept.*"/>');
    server.files[options.url] = edited(withRegex, '"info"', '"debug"');
    await until(async () => expect(await page.evaluate("log.isEnabled('debug')")).toBe(true));
    await page.evaluate('log.debug("Denied"), log.debug("Kept, although it is longer than it might be")');
    await eventOf("Kept");
    expect(fetchedScripts().code).toContain(READER);
    expect(server.messages.filter((message) => /too long|Denied/.test(message))).toEqual([]);
  });

  test("an application that has failed in its first line still takes a published change", async () => {
    const app = 'import { getLogger } from "logferry"; window.log = getLogger("shop"); window.cart.total = 0;';
    const site = project(
      "failed",
      { ...APPLICATION, "src/log4j2.xml": RECIPES_XML, "src/app.js": app },
      { url: "/log4j2.xml" },
    );
    await site.run(BUILD[bundler]);
    serveBuilt(site);
    server.files["/log4j2.xml"] = edited(RECIPES_XML, '"info"', '"debug"');
    const { page } = await openPage(server, "/index.html");
    await until(async () => expect(await page.evaluate("log.isEnabled('debug')")).toBe(true));
  });

  test("an error in the first line of a first visit is delivered, and the release's maps give its place", async () => {
    const files = { ...APPLICATION, "src/log4j2.xml": RECIPES_XML, "src/app.js": "window.cart.total = 0;" };
    const site = project("error", files, { url: "/log4j2.xml", release: "1.4.2", maps: "maps" });
    await site.run(BUILD[bundler]);
    for (const file of filesIn(site.path("dist"))) {
      expect(file).not.toMatch(/\.map$/);
      expect(readFileSync(file, "utf8").trimEnd().split("\n").at(-1)).not.toMatch(/^\/\/# sourceMappingURL/);
    }
    serveBuilt(site);
    // The published file never comes.
    server.files["/log4j2.xml"] = () => undefined;
    await openPage(server, "/index.html");
    await until(() => expect(server.events).toHaveLength(1));
    const [event] = server.events;
    expect(event).toMatchObject({ error: { name: "TypeError" }, context: { "service.version": "1.4.2" } });
    expect(event.error.stack).not.toContain("src/app.js");

    expect(existsSync(site.path("maps/1.4.2"))).toBe(true);
    writeFileSync(site.path("logs.ndjson"), JSON.stringify(event));
    const mapped = JSON.parse(await site.run(["node", CLI, "symbolicate", "--maps", "maps", "logs.ndjson"]));
    expect(mapped.error.stack).toMatch(/src\/app\.js:1:\d+/);
  });

  test("every format is compiled, and other imports are left to the bundler", async () => {
    const json = (level: string) => JSON.stringify({ Configuration: { Loggers: { Root: { level } } } });
    const xml = (level: string) => `<Configuration><Loggers><Root level="${level}"/></Loggers></Configuration>`;
    const compiled = {
      "log4j2.json": json("trace"),
      "logferry-prod.yaml": "Configuration: { Loggers: { Root: { level: debug } } }",
      "log4j2.yml": "Configuration: { Loggers: { Root: { level: info } } }",
      "log4j2.properties": "rootLogger.level = warn",
      "wide.xml": Buffer.from(`\ufeff<?xml version="1.0"?><!-- <a> -->\n${xml("fatal")}`, "utf16le"),
      "other.json?logferry": json("off"),
    };
    const others = ["./other.json", "./feed.xml", "./wide.xml?raw", "logferry/precache.json"];
    const files = {
      ...Object.fromEntries(Object.entries(compiled).map(([name, text]) => [`src/${name.split("?")[0]}`, text])),
      "src/feed.xml": "<feed><Configuration/></feed>",
      "src/main.js": `import { configure, getLogger } from "logferry";
        ${[...Object.keys(compiled).map((name) => `./${name}`), ...others].map((name, at) => `import m${at} from "${name}";`).join("\n")}
        window.levels = [m0, m1, m2, m3, m4, m5].map((config) => (configure(config), String(getLogger().level)));
        window.others = [m6, m7, m8, m9].map((other) => typeof other.start);`,
    };
    // Each is given its own way to load JSON, YAML and XML, which ours must win over.
    const asText = `{ name: "text", transform: (code, id) => /\\.(json|ya?ml|xml)$/.test(id) ? "export default " + JSON.stringify(code) : null }`;
    const raw = `{ name: "raw", resolveId: (id) => id.endsWith("?raw") ? id : null, load: (id) => id.endsWith("?raw") ? "export default 'raw'" : null }`;
    const config = {
      Vite: (text: string) => edited(text, "plugins:", 'assetsInclude: ["**/*.xml", "**/*.yaml"], $&'),
      Rollup: (text: string) => edited(text, "plugins: [", `$&${asText}, ${raw}, `),
      webpack: (text: string) =>
        edited(
          text,
          "plugins:",
          'module: { rules: [{ test: /\\.xml$/, type: "asset/source" }, { test: /\\.yaml$/, use: "./fails.cjs" }] }, $&',
        ),
      esbuild: (text: string) => edited(text, "plugins:", 'loader: { ".xml": "text", ".yaml": "text" }, $&'),
    }[bundler];
    const site = project("formats", { ...files, "fails.cjs": "module.exports = () => { throw 1; };" }, {}, config);
    await site.run(BUILD[bundler]);
    const { page } = await openBuilt(site);
    expect(await page.evaluate("[levels, others]")).toEqual([
      ["TRACE", "DEBUG", "INFO", "WARN", "FATAL", "OFF"],
      others.map(() => "undefined"),
    ]);
  });

  test("a mistake fails the build with check's message", async () => {
    const files = {
      ...APPLICATION,
      "src/app.js": "",
      "src/log4j2.xml": edited(RECIPES_XML, "<Capture/>", "<Captur/>"),
    };
    const site = project("mistake", files, {});
    const checked = await site.run(["node", CLI, "check", "src/log4j2.xml"]).catch(({ message }) => message);
    const [, message] = /^error: (src\/log4j2\.xml:2:3: .*)$/m.exec(checked)!;
    await expect(site.run(BUILD[bundler])).rejects.toThrow(message);
  });

  test("a bundle that cannot split code carries the reader, with what is included, and a warning is printed", async () => {
    const config = {
      Vite: (text: string) =>
        edited(
          text,
          "plugins:",
          'build: { lib: { entry: "src/main.js", name: "app", formats: ["iife"], fileName: () => "main.js" } }, $&',
        ),
      Rollup: (text: string) => edited(text, 'dir: "dist"', '$&, format: "iife"'),
      webpack: (text: string) => edited(text, "plugins:", 'target: "webworker", $&'),
      esbuild: (text: string) => edited(text, "splitting: true,", ""),
    }[bundler];
    const files = {
      ...APPLICATION,
      "src/app.js": "",
      "src/log4j2.xml": edited(RECIPES_XML, "<Root", '$& colour="red"'),
    };
    const site = project("one-file", files, { url: "/log4j2.xml", include: ["BurstFilter"] }, config);
    expect(await site.run(BUILD[bundler])).toContain('src/log4j2.xml:7:11: <Root> has no attribute "colour"');
    expect(filesIn(site.path("dist")).sort()).toEqual([site.path("dist/log4j2.xml"), site.path("dist/main.js")]);
    const code = readFileSync(site.path("dist/main.js"), "utf8");
    const has = (text: string) => code.includes(text);
    expect([READER, "maxBurst", "severityNumber", "import("].map(has)).toEqual([true, true, false, false]);
  });
});
