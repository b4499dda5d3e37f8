import { cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const HELP = `Usage: logferry scripts FOLDER

Copies the loader, its parts and the other scripts into a site's folder, which it makes if need be. The parts of earlier
releases stay, since a page that has their loader may still ask for them.

  -h, --help   Print this`;

const DIST = fileURLToPath(new URL("..", import.meta.url));
const FOR_PAGES = /^(parts|THIRD-PARTY-NOTICES\.txt|logferry\.(precache\.json|.*min\.js(\.map)?))$/;

export function copyScripts(args: string[]): number {
  const options = { help: { type: "boolean", short: "h" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const [folder, ...others] = positionals;
  if (!folder || others.length) throw new Error(`scripts needs one folder.\n\n${HELP}`);
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw new Error(`${folder} is a file. Give a folder`);
  // The parts go first, so that a site which is being served never has a loader without them.
  const names = readdirSync(DIST).filter((name) => FOR_PAGES.test(name));
  for (const name of names.sort((a, b) => Number(b === "parts") - Number(a === "parts")))
    cpSync(join(DIST, name), join(folder, name), { recursive: true });
  console.log(`Copied the scripts to ${folder}. Load logferry.loader.min.js from there.`);
  return 0;
}
