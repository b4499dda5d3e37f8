import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { server, until, withServer } from "../../runtimes/support.js";
import { openPage, withBrowser } from "../support/pages.js";
import { pageWith, recipe } from "./support/apps.js";
import { bundlerApp, edited } from "./support/bundlers.js";

withServer();
withBrowser();

const xml = (level: string, filter = "First") =>
  `<Configuration><Loggers><Root level="${level}"><${filter}Filter/></Root></Loggers></Configuration>`;
const nameModule = (name: string) => `export const name = "${name}Filter";`;

const FILES = {
  ...recipe("The application's side"),
  "src/app.js": 'import { getLogger } from "logferry"; window.level = String(getLogger().level);',
  "src/log4j2.xml": xml("info"),
  "src/name.js": nameModule("First"),
  "src/plugins.js": `import { definePlugin } from "logferry";
    import { name } from "./name.js";
    export default definePlugin({ name, category: "filter", create: () => ({ decide: () => "NEUTRAL" }) });`,
};
const OPTIONS = { url: "/conf/logging.xml", plugins: ["src/plugins.js"] };

type Project = ReturnType<typeof bundlerApp>;

/** Makes edits, good and bad. `isBuiltWith` asserts that the root's level is that one. */
async function followsEdits(project: Project, tool: { output: string }, isBuiltWith: (level: string) => unknown) {
  async function edit(path: string, text: string, check: () => unknown) {
    // A watcher may take an edit that follows another at once for a part of it.
    await new Promise((resolve) => setTimeout(resolve, 300));
    tool.output = "";
    writeFileSync(project.path(path), text);
    await until(check);
  }
  const prints = (text: string | RegExp) => () => expect(tool.output).toMatch(text);
  await until(() => isBuiltWith("info"));
  await edit("src/log4j2.xml", xml("warn"), () => isBuiltWith("warn"));
  await edit("src/log4j2.xml", xml("debug", "Second"), prints("src/log4j2.xml:1:45: unknown element <SecondFilter>"));
  await edit("src/name.js", "export const = ;", prints(/Unexpected token|Expected identifier/));
  await edit("src/name.js", nameModule("Second"), () => isBuiltWith("debug"));
}

const isOnDisk = (project: Project) => (level: string) => {
  expect(existsSync(project.path("dist/main.js"))).toBe(true);
  const read = (file: string) => readFileSync(project.path(`dist/${file}`), "utf8");
  // Rollup puts the compiled file in a chunk, and leaves those of earlier builds in place.
  const chunks = [...read("main.js").matchAll(/^import .*?["']\.\/(.+?)["']/gm)].map(([, file]) => file);
  expect(["main.js", ...chunks].some((file) => read(file).includes(`level: "${level}"`))).toBe(true);
  expect(readFileSync(project.path("dist/conf/logging.xml"), "utf8")).toContain(level);
};

/** The page must reload by itself. */
async function isInPage(origin: string, base = "") {
  const { page } = await openPage(server, `${base}/`, origin);
  return async (level: string) => {
    expect(await page.evaluate("window.level")).toBe(level.toUpperCase());
    expect(await (await fetch(origin + base + OPTIONS.url)).text()).toContain(`<Root level="${level}">`);
  };
}

const VITE = ["vite", "--host", "127.0.0.1", "--port", "$PORT"];

test("Vite's dev server serves the file under its base, follows edits and recovers", async () => {
  const config = (text: string) => edited(text, "plugins:", 'base: "/shop/", cacheDir: ".vite", $&');
  const project = bundlerApp("vite-dev", recipe("Vite"), FILES, { options: OPTIONS, config });
  const served = await project.serve(VITE);
  const check = await isInPage(served.origin, "/shop");
  await until(() => check("info"));
  expect(served.output).not.toMatch(/optimized|scan/);
  await followsEdits(project, served, check);
});

test("it recovers from a file that was broken as it started, and compiles none that nothing imports", async () => {
  const files = { ...FILES, "src/log4j2.xml": "<Configuration>", ".env": "rootLogger.level = swordfish" };
  const config = (text: string) => edited(text, "plugins:", 'cacheDir: ".vite", $&');
  const project = bundlerApp("vite-dev-broken", recipe("Vite"), files, { options: OPTIONS, config });
  const served = await project.serve(VITE);
  const { page } = await openPage(server, "/", served.origin);
  await until(async () => expect(await page.innerText("vite-error-overlay .message-body")).toContain("log4j2.xml:1:"));
  writeFileSync(project.path("src/log4j2.xml"), xml("warn"));
  await until(async () => expect(await page.evaluate("window.level")).toBe("WARN"));

  for (const path of ["/.env?logferry", "/.env.logferry.js", `/@fs${project.path(".env")}.logferry.js`])
    await fetch(served.origin + path, { headers: { "sec-fetch-dest": "script" } });
  expect(served.output).not.toMatch(/swordfish|\.env:/);
});

test("webpack's dev server serves the file, follows edits and recovers", async () => {
  const files = { ...FILES, "public/index.html": pageWith("/main.js") };
  const project = bundlerApp("webpack-dev", recipe("webpack"), files, { options: OPTIONS });
  const flags = ["--mode", "development", "--no-hot", "--host", "127.0.0.1", "--port", "$PORT"];
  const served = await project.serve(["webpack", "serve", ...flags]);
  await followsEdits(project, served, await isInPage(served.origin));
});

test("Rollup's watch mode follows edits and recovers", async () => {
  const project = bundlerApp("rollup-watch", recipe("Rollup"), FILES, { options: OPTIONS });
  await followsEdits(project, project.start(["rollup", "--config", "--watch"]), isOnDisk(project));
});

test("esbuild's watch mode follows edits and recovers", async () => {
  const config = (text: string) =>
    `${edited(text, "minify: true,", "").replace("{ build }", "{ context }").replace("await build", "const built = await context")}
    await built.watch();`;
  const project = bundlerApp("esbuild-watch", recipe("esbuild"), FILES, { options: OPTIONS, config });
  await followsEdits(project, project.start(["node", "build.js"]), isOnDisk(project));
});
