import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import terser from "@rollup/plugin-terser";
import { builtPathOf, ENTRY_NAMES } from "./scripts/build/entries.mjs";
import { lazySplitting } from "./scripts/build/lazy-splitting.mjs";
import { carriedIn, licenceNotices } from "./scripts/build/licence-notices.mjs";
import { minify } from "./scripts/build/minify.mjs";
import { oneLibraryChunk } from "./scripts/build/one-library-chunk.mjs";
import { groupOf, LOADER, partFileOf, partWrappers } from "./scripts/build/parts.mjs";
import { sharedParts } from "./scripts/build/shared-parts.mjs";
import { smallSourceMaps } from "./scripts/build/source-maps.mjs";
import { typescript } from "./scripts/build/typescript-plugin.mjs";
import { vendored } from "./scripts/build/vendored.mjs";
import { withoutViteHelper } from "./scripts/build/vite-helper.mjs";
import { withoutXmlEntities } from "./scripts/build/xml-entities.mjs";

const { dependencies = {} } = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRIES = Object.fromEntries(ENTRY_NAMES.map((name) => [builtPathOf(name), `src/entries/${name}.ts`]));

/** With the library's frames on this list, DevTools shows the caller's line beside each console message. */
const sourceMaps = { sourcemap: true, sourcemapIgnoreList: () => true };
/** The modules' maps have the sources. Each script would repeat them all. */
const scriptMaps = { ...sourceMaps, sourcemapExcludeSources: true };
const NO_DISK = { "src/files/index.ts": "src/files/absent.ts", "src/files/plugins.ts": "src/files/stand-ins.ts" };
const SMALL_XML = { "src/config/formats/parse-xml.ts": "src/config/formats/read-xml.ts" };
const platformOf = (runtime) => ({
  "src/platform.ts": `platform/${runtime}/index.ts`,
  ...(runtime === "deno" && { "platform/shared/built-in.ts": "platform/deno/built-in.ts" }),
  ...(!/node|deno/.test(runtime) && { ...NO_DISK, ...SMALL_XML }),
});

function fileNameOf({ facadeModuleId: id, isEntry, name }) {
  if (isEntry) return `${name}.js`;
  const path = relative(".", id).replaceAll("\\", "/");
  return path
    .replace(/^node_modules\//, "vendor/")
    .replace(/^src\//, "")
    .replace(/\.(ts|m?js)$/, ".js");
}

/** Where a bundler will drop what is unused, each module is a file. Node and Deno load a few large ones far sooner. */
const EACH_MODULE = { preserveModules: true, entryFileNames: fileNameOf };
const fewFiles = () => ({
  chunkFileNames: "chunks/[name].js",
  manualChunks: oneLibraryChunk(),
  hoistTransitiveImports: false,
  banner: carriedIn,
});
const COMMON_JS = {
  format: "cjs",
  generatedCode: "es2015",
  entryFileNames: "[name].cjs",
  chunkFileNames: "chunks/[name].cjs",
  // Jest has no `import()` without a flag.
  dynamicImportInCjs: false,
  // Only test runners and old tools load these, so they keep their names and lose their layout.
  plugins: [terser({ compress: false, mangle: false, format: { semicolons: false } })],
};

/** The browser's build carries the YAML library, so that it can be imported by URL. Others borrow it there. */
const borrowedYaml = {
  name: "borrowed-yaml",
  resolveId: (source) =>
    source.endsWith("/parse-yaml.js") ? { id: "/parsers/parse-yaml.js", external: "absolute" } : null,
  renderChunk(code, { fileName }) {
    const up = "../".repeat(fileName.split("/").length);
    return { code: code.replaceAll(/(["'])\/parsers\//g, `$1${up}browser/config/formats/`), map: null };
  },
};

/** The package for one runtime, in `dist/<folder>`. */
function modules(runtime, output, { folder = runtime, plugins = [], replacements = {} } = {}) {
  // Only a page's bundler has a use for chunks.
  const isLazy = folder === "browser";
  const whole = { "src/config/on-demand/configure-on-demand.ts": "src/config/configure-from.ts" };
  const follower = isLazy ? "in-page" : /workerd|edge/.test(runtime) ? "in-worker" : "index";
  const compiler = typescript({
    ...platformOf(runtime),
    ...(!isLazy && whole),
    "src/config/compiled/follow/index.ts": `src/config/compiled/follow/${follower}.ts`,
    ...replacements,
  });
  return {
    input: ENTRIES,
    external: /^(node|cloudflare):/,
    plugins: [...plugins, compiler, nodeResolve({ browser: true }), licenceNotices()],
    treeshake: { moduleSideEffects: false },
    output: { dir: `dist/${folder}`, ...output },
  };
}

const packages = [
  modules(
    "browser",
    { ...EACH_MODULE, ...sourceMaps },
    { plugins: [lazySplitting, withoutViteHelper, smallSourceMaps] },
  ),
  modules("workerd", EACH_MODULE, { plugins: [borrowedYaml] }),
  modules("edge", EACH_MODULE, { plugins: [borrowedYaml] }),
  modules("deno", fewFiles(), { plugins: [borrowedYaml, withoutXmlEntities] }),
  modules("node", fewFiles(), { plugins: [withoutXmlEntities] }),
  modules("node", COMMON_JS, { folder: "cjs/node", plugins: [withoutXmlEntities] }),
  // For Jest with jsdom.
  modules("browser", COMMON_JS, {
    folder: "cjs/browser",
    replacements: { "platform/shared/text.ts": "platform/browser/jsdom-text.ts" },
  }),
];

const SCRIPTS = "platform/browser/script";

/** One minified file for a browser. It loads the parsers from beside itself. */
function singleFile(input, file, output, replacements) {
  const compiler = typescript({
    ...platformOf("browser"),
    "src/config/formats/load-parsers.ts": `${SCRIPTS}/load-parsers.ts`,
    ...replacements,
  });
  return {
    input,
    plugins: [compiler, nodeResolve({ browser: true }), licenceNotices(), smallSourceMaps],
    treeshake: { moduleSideEffects: (id) => id.startsWith(resolve(SCRIPTS)) },
    output: { file: `dist/${file}`, plugins: minify(), ...scriptMaps, ...output },
  };
}

const script = (entry, file, name) => singleFile(`${SCRIPTS}/${entry}.ts`, file, { format: "iife", name });

const PARTS = "platform/browser/parts";

const loader = {
  input: "platform/browser/loader/main.ts",
  plugins: [
    typescript({
      ...NO_DISK,
      "src/platform.ts": `${PARTS}/platform.ts`,
      "src/config/formats/load-parsers.ts": `${PARTS}/load-parsers.ts`,
      "src/config/formats/import-afresh.ts": `${PARTS}/import-afresh.ts`,
      "src/api/logger.ts src/api/fallback-sink.ts": "platform/browser/loader/plain-sink.ts",
      "platform/browser/storage/content-script.ts": "platform/browser/loader/in-page.ts",
      "platform/shared/random.ts": "platform/browser/loader/in-page.ts",
      "src/core/consent/other-realms.ts src/core/consent/follow-pages.ts": `${PARTS}/follow-pages.ts`,
      "src/lookups/template-for.ts": `${PARTS}/template-for.ts`,
    }),
    nodeResolve({ browser: true }),
    licenceNotices(),
    smallSourceMaps,
    sharedParts,
    partWrappers,
  ],
  treeshake: { moduleSideEffects: false },
  preserveEntrySignatures: "allow-extension",
  output: {
    dir: "dist",
    format: "cjs",
    generatedCode: { preset: "es2015", symbols: false },
    esModule: false,
    strict: false,
    freeze: false,
    minifyInternalExports: true,
    hoistTransitiveImports: false,
    entryFileNames: LOADER,
    chunkFileNames: partFileOf,
    manualChunks: groupOf,
    onlyExplicitManualChunks: true,
    plugins: minify(),
    ...scriptMaps,
  },
};

/** The command line and the viewer import the library, and carry none of it. */
const commandLine = {
  input: ["main", "collector", "vite", "rollup", "webpack", "webpack-loader", "esbuild"].map(
    (name) => `cli/${name}.ts`,
  ),
  external: [/^node:/, /^logferry/, "vite", ...Object.keys(dependencies)],
  plugins: [typescript({}), vendored],
  output: {
    dir: "dist/cli",
    preserveModules: true,
    banner: ({ name }) => (name === "main" ? "#!/usr/bin/env node" : ""),
  },
};

const viewer = {
  input: "viewer/index.ts",
  external: ["logferry"],
  plugins: [typescript({}), smallSourceMaps],
  output: [
    { file: "dist/browser/viewer.js", paths: { logferry: "./index.js" }, ...sourceMaps },
    {
      file: "dist/logferry.viewer.min.js",
      format: "iife",
      name: "LogferryViewer",
      globals: { logferry: "Logferry" },
      plugins: minify(),
      ...scriptMaps,
    },
  ],
};

export default [
  ...packages,
  script("main", "logferry.min.js", "Logferry"),
  script("full", "logferry.full.min.js", "Logferry"),
  script("xml", "logferry.xml.min.js"),
  script("yaml", "logferry.yaml.min.js"),
  singleFile(
    "src/entries/index.ts",
    "logferry.esm.min.js",
    { format: "es" },
    { [`${SCRIPTS}/own-script.ts`]: `${SCRIPTS}/own-module.ts` },
  ),
  loader,
  commandLine,
  viewer,
];
