// Writes the list of standard plugins, and the parts that load on demand, from the plugins' declarations.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { generatedFiles, PARTS_FOLDER } from "./plugin-list/generated-files.mjs";
import { inSource } from "./plugin-list/find-plugins.mjs";

const files = await generatedFiles();
rmSync(inSource(PARTS_FOLDER), { recursive: true, force: true });
mkdirSync(inSource(PARTS_FOLDER));
for (const [path, text] of files) writeFileSync(inSource(path), text);
