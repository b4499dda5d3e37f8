import { readdirSync, readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import terser from "@rollup/plugin-terser";
import { licenceNotices } from "./scripts/build/licence-notices.mjs";
import { typescript } from "./scripts/build/typescript-plugin.mjs";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRIES = readdirSync("src/entries").map((name) => `src/entries/${name}`);

/** With the library's frames on this list, DevTools shows the caller's line beside each console message. */
const sourceMaps = { sourcemap: true, sourcemapIgnoreList: () => true };
// A page that does not declare its encoding must read a script rightly too.
const minify = () => terser({ ecma: 2020, compress: { passes: 2 }, format: { ascii_only: true } });
const platformOf = (runtime) => ({ "src/platform.ts": `platform/${runtime}/index.ts` });

function fileNameOf({ facadeModuleId: id }) {
  const path = relative(".", id).replaceAll("\\", "/");
  return path
    .replace(/^node_modules\//, "vendor/")
    .replace(/^src\/(entries\/)?/, "")
    .replace(/\.(ts|m?js)$/, ".js");
}

/** A dependency's modules are copied as they were written, so their maps would only repeat them. */
const withoutVendorMaps = {
  name: "without-vendor-maps",
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== "chunk" || !chunk.fileName.startsWith("vendor/")) continue;
      chunk.code = chunk.code.replace(/\/\/# sourceMappingURL=.*\n$/, "");
      delete bundle[chunk.sourcemapFileName];
    }
  },
};

/**
 * The package for one runtime. Where a bundler will drop what is unused, each module is a file. Node and Deno load
 * a few large files several times sooner. All but Node's carry the dependencies, so that they can be imported by URL.
 */
function modules(runtime) {
  const isBundledLater = runtime === "browser" || runtime === "workerd";
  const files = isBundledLater ? { preserveModules: true } : { chunkFileNames: "chunks/[name].js" };
  return {
    input: ENTRIES,
    external: [/^(node|cloudflare):/, ...(runtime === "node" ? Object.keys(dependencies) : [])],
    plugins: [typescript(platformOf(runtime)), nodeResolve({ browser: true }), licenceNotices(), withoutVendorMaps],
    treeshake: { moduleSideEffects: false },
    output: { dir: `dist/${runtime}`, entryFileNames: fileNameOf, ...files, ...sourceMaps },
  };
}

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
    plugins: [compiler, nodeResolve({ browser: true }), licenceNotices()],
    treeshake: { moduleSideEffects: (id) => id.startsWith(resolve(SCRIPTS)) },
    output: { file: `dist/${file}`, plugins: [minify()], ...sourceMaps, ...output },
  };
}

const script = (entry, file, name) => singleFile(`${SCRIPTS}/${entry}.ts`, file, { format: "iife", name });

/** The command line and the viewer import the library, and carry none of it. */
const commandLine = {
  input: ["cli/main.ts", "cli/collector.ts"],
  external: [/^node:/, /^logferry/],
  plugins: [typescript({})],
  output: {
    dir: "dist/cli",
    preserveModules: true,
    banner: ({ name }) => (name === "main" ? "#!/usr/bin/env node" : ""),
  },
};

const viewer = {
  input: "viewer/index.ts",
  external: ["logferry"],
  plugins: [typescript({})],
  output: [
    { file: "dist/browser/viewer.js", paths: { logferry: "./index.js" }, ...sourceMaps },
    {
      file: "dist/logferry.viewer.min.js",
      format: "iife",
      name: "LogferryViewer",
      globals: { logferry: "Logferry" },
      plugins: [minify()],
      ...sourceMaps,
    },
  ],
};

export default [
  ...["browser", "deno", "workerd", "node"].map(modules),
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
  commandLine,
  viewer,
];
