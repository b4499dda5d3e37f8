// Checks the built package's bundles against their budgets, minified and gzipped.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build as buildPackage, installPackages } from "./install.mjs";

await installPackages();
await buildPackage();
const { build } = await import("esbuild");

const FILE_ONLY = "config/(build|formats|load)|lookups|filters|layouts/pattern";

/** `lacks` matches the modules that the bundle has no use for. */
const BUNDLES = [
  { imports: "getLogger", budget: 2500, lacks: "core|plugins|api/values/snapshot" },
  { imports: "getLogger, configure, consoleAppender", budget: 12_960, lacks: `${FILE_ONLY}|delivery` },
  {
    imports: "getLogger, configure, fetchAppender",
    budget: 26_840,
    lacks: `${FILE_ONLY}|delivery/queues/stored|vendor`,
  },
  { imports: "getLogger, configure, fetchAppender, indexedDbQueue", budget: 32_850, lacks: FILE_ONLY },
  { file: "dist/logferry.loader.min.js", budget: 5500 },
  { parts: "core xml delivery stored", budget: 56_750 },
  { file: "dist/logferry.min.js", budget: 104_550 },
  { file: "dist/logferry.xml.min.js", budget: 2100 },
  { file: "dist/logferry.yaml.min.js", budget: 32_000 },
];

async function bundle({ imports, lacks }) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${imports} } from "logferry"`, resolveDir: "." },
    ...{ bundle: true, minify: true, format: "esm", platform: "browser", write: false, metafile: true },
  });
  const used = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, input]) => input.bytesInOutput);
  const strays = used.map(([path]) => path).filter((path) => new RegExp(`^dist/browser/(${lacks})`).test(path));
  return { files: [outputFiles[0].contents], strays };
}

const gzipped = (code) => gzipSync(code, { level: 9 }).length;

/** With the loader. A browser test checks that a file with Console, Fetch and IndexedDbQueue fetches no others. */
function withParts(names) {
  const files = JSON.parse(readFileSync("dist/logferry.precache.json", "utf8"));
  const find = (name) => files.find((file) => file.endsWith(`${name}.min.js`));
  return ["loader", ...names.split(" ").map((name) => `/${name}`)].map((name) => readFileSync(`dist/${find(name)}`));
}

async function measure(entry) {
  if (entry.imports) return bundle(entry);
  return { files: entry.file ? [readFileSync(entry.file)] : withParts(entry.parts), strays: [] };
}

for (const entry of BUNDLES) {
  const { files, strays } = await measure(entry);
  const bytes = files.map(gzipped).reduce((sum, size) => sum + size);
  const faults = [...(bytes > entry.budget ? ["over its budget"] : []), ...strays.map((path) => `holds ${path}`)];
  const figures = `${String(bytes).padStart(6)} of ${String(entry.budget).padStart(6)} bytes`;
  console.log([figures, entry.file ?? entry.imports ?? `the loader, ${entry.parts}`, ...faults].join("  "));
  if (faults.length) process.exitCode = 1;
}
