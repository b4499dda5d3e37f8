import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import webpack from "webpack";
import { execute, server, until } from "../../runtimes/support.js";
import { openPage, serveFolder, withBrowser } from "../support/pages.js";
import { filesIn, inProject, tool } from "../support/project.js";

/** webpack adds a runtime, and wraps each module that chunks share. */
const BUDGET_BYTES = { Vite: 58_600, esbuild: 58_600, webpack: 59_600 };
const MAX_FILES_FETCHED = 12;
const MAX_FILES_BUILT = 41;

const PAGE = `import { getLogger } from "logferry";
import { configureFrom } from "logferry/lazy";
configureFrom("/log4j2.xml");
getLogger("shop").info("Hello");`;

const [README_FILE] = /<Configuration[^]*?<\/Configuration>/.exec(readFileSync("README.md", "utf8"))!;

const WITH_PLUGINS_IN_CODE = `import { fetchAppender, indexedDbQueue } from "logferry";
${PAGE}
globalThis.plugins = [fetchAppender, indexedDbQueue];`;

const BUNDLERS = {
  async Vite(folder: string) {
    const built = await execute([tool("vite"), "build", folder, "--logLevel", "warn"], { NODE_ENV: undefined });
    expect(built).toEqual({ code: 0, stdout: "", stderr: "" });
  },
  async webpack(context: string) {
    const output = { path: `${context}/dist`, filename: "page.js", publicPath: "/" };
    const stats = await promisify(webpack)({ mode: "production", context, entry: "./page.js", output });
    expect(stats.toJson("errors-warnings")).toMatchObject({ errors: [], warnings: [] });
  },
  esbuild: (folder: string) =>
    build({
      entryPoints: [`${folder}/page.js`],
      outdir: `${folder}/dist`,
      bundle: true,
      splitting: true,
      minify: true,
      format: "esm",
    }),
};

async function bundle(bundler: string, name: string, page: string) {
  const folder = inProject(`${name}-${bundler}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/page.js`, page);
  writeFileSync(`${folder}/index.html`, '<script type="module" src="/page.js"></script>');
  await BUNDLERS[bundler](folder);
  return { folder, scripts: filesIn(`${folder}/dist`).filter((file) => file.endsWith(".js")) };
}

describe("logferry/lazy", () => {
  withBrowser();

  test.each(Object.keys(BUNDLERS))(
    "with %s, a page fetches only what its file names, again if need be",
    async (name) => {
      const { folder, scripts } = await bundle(name, "lazy", PAGE);
      expect(scripts.length).toBeLessThanOrEqual(MAX_FILES_BUILT);
      Object.assign(server.files, { "/index.html": readFileSync(`${folder}/index.html`), "/log4j2.xml": README_FILE });
      serveFolder(server, `${folder}/dist`);
      const { complaints } = await openPage(server, "/index.html");
      await until(() => expect(complaints.length + server.messages.length).toBeTruthy());
      expect([complaints, server.messages]).toEqual([[], ["Hello"]]);

      const paths = [...new Set(server.fetched)].filter((path) => path.endsWith(".js"));
      const bytes = paths.reduce((sum, path) => sum + gzipSync(server.files[path]).length, 0);
      console.log(`${name}, lazy: ${bytes} bytes in ${paths.length}`);
      expect(bytes).toBeLessThan(BUDGET_BYTES[name]);
      expect(paths.length).toBeLessThanOrEqual(MAX_FILES_FETCHED);
      const code = paths.map((path) => server.files[path]).join();
      for (const unused of ["maxBurst", "severityNumber", "alwaysWriteExceptions", "preserveOrder"])
        expect(code.includes(unused), unused).toBe(false);

      const chunk = paths.find((path) => String(server.files[path]).includes("writeDelay:"));
      const content = server.files[chunk];
      server.files[chunk] = (_, response) => {
        server.files[chunk] = content;
        response.writeHead(503).end();
      };
      await openPage(server, "/index.html");
      await until(() => expect(server.messages).toEqual(["Hello", "Hello"]));
    },
  );

  test.each(Object.keys(BUNDLERS))("with %s, a plugin that the page also imports is bundled once", async (name) => {
    const { scripts } = await bundle(name, "lazy-and-code", WITH_PLUGINS_IN_CODE);
    expect(scripts.filter((file) => /name:.IndexedDbQueue/.test(readFileSync(file, "utf8")))).toHaveLength(1);
  });
});
