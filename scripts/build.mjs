import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { commentOptions } from "./build/comment-options.mjs";
import { ENTRY_NAMES } from "./build/entries.mjs";
import { pruneTypes } from "./build/prune-types.mjs";
import { hashInputs, recordBuild } from "./build/fingerprint.mjs";
import { jsonSchemaOf } from "./build/schemas/json-schema.mjs";
import { grammarOf } from "./build/schemas/grammar.mjs";
import { xsdOf } from "./build/schemas/xsd.mjs";
import { runTool } from "./run.mjs";

const inDist = (path) => new URL(`../dist/${path}`, import.meta.url);

/** What two entries' types need, whatever `lib` and `types` their user has set. */
const REFERENCES = { "viewer/index.d.ts": 'lib="dom"', "cli/collector.d.ts": 'types="node"' };

/** CommonJS declarations can be both required and imported, so one set serves, behind an ES module for each entry. */
async function writeLibraryTypes() {
  await runTool("tsc", "--project", "src");
  pruneTypes(fileURLToPath(inDist("types")));
  commentOptions(fileURLToPath(new URL("../src", import.meta.url)), fileURLToPath(inDist("types")));
  writeFileSync(inDist("types/package.json"), '{ "type": "commonjs" }\n');
  for (const name of ENTRY_NAMES)
    writeFileSync(inDist(`types/entries/${name}.d.mts`), `export * from "./${basename(name)}.js";\n`);
}

/** The tools' types refer to the library's, so those come first. */
async function writeTypes() {
  await writeLibraryTypes();
  for (const project of ["cli/tsconfig.build.json", "viewer/tsconfig.build.json"])
    await runTool("tsc", "--project", project);
  pruneTypes(fileURLToPath(inDist("cli")), (file) => !file.includes(join("dist", "cli", "bundlers")));
  for (const [file, reference] of Object.entries(REFERENCES))
    writeFileSync(inDist(file), `/// <reference ${reference} />\n${readFileSync(inDist(file), "utf8")}`);
}

const inputs = hashInputs();
rmSync(inDist(""), { recursive: true, force: true });
await Promise.all([runTool("rollup", "--config", "--silent", "--failAfterWarnings"), writeTypes()]);
chmodSync(inDist("cli/main.js"), 0o755);
copyFileSync(new URL("../cli/modules.d.ts", import.meta.url), inDist("cli/modules.d.ts"));

const { describeElements } = await import(inDist("node/entries/inspect.js"));
const grammar = grammarOf(describeElements());
writeFileSync(inDist("logferry.schema.json"), `${JSON.stringify(jsonSchemaOf(grammar))}\n`);
writeFileSync(inDist("logferry.xsd"), xsdOf(grammar));
recordBuild(inputs);
