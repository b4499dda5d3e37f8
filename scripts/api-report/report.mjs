// Everything that a program or a configuration file can depend on, as the built package offers it.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expandedExports } from "../build/entries.mjs";
import { withDiskPlugins } from "../plugin-reference/disk-plugins.mjs";
import { TypeReader } from "./types.mjs";

export const REPORT_FILE = "api-report.txt";

const built = (path) => import(new URL(`../../dist/browser/${path}`, import.meta.url).href);
const section = (title, items, gap = "\n") => `## ${title}\n\n${items.join(gap)}\n`;
const namesOf = (name, aliases = []) => [name, ...aliases].join(" | ");

function optionLine([name, { kind, type, required, many, fallback, choices, aliases }]) {
  const isPlain = /string|number|boolean/.test(typeof fallback);
  const facts = [kind, choices?.join(" | ") ?? type, many && "many", required && "required"];
  return `    ${namesOf(name, aliases)}: ${facts.filter(Boolean).join(", ")}${isPlain ? ` = ${JSON.stringify(fallback)}` : ""}`;
}

async function pluginTexts() {
  const { standardPlugins } = await built("config/standard-plugins.js");
  const { standardConverters } = await built("layouts/pattern/standard-converters.js");
  const texts = [...(await withDiskPlugins(standardPlugins)), ...standardConverters].map(({ declaration }) => {
    const options = Object.entries(declaration.options).filter(([, { kind }]) => !/code|node|configuration/.test(kind));
    return [
      `${declaration.category} ${namesOf(declaration.name, declaration.aliases)}`,
      ...options.map(optionLine),
    ].join("\n");
  });
  return texts.sort();
}

/** The conditions that name a runtime, and then those that a tool sets. */
function pathLines(entry, target) {
  const conditions = target.types ? Object.keys(target) : [];
  const ofTools = conditions.filter((condition) => /require|edge-light/.test(condition));
  const line = `${entry} ${conditions.filter((condition) => !ofTools.includes(condition)).join(", ")}`.trim();
  return ofTools.length ? [line, `${entry} ${ofTools.join(", ")}`] : [line];
}

function flagsOf(command) {
  const help = execFileSync(process.execPath, ["dist/cli/main.js", command, "--help"], { encoding: "utf8" });
  return [...help.matchAll(/^ {2}(-.*?) {2}/gm)].map(([, flag]) => `logferry ${command} ${flag}`);
}

/** Entries keep the places that they have in the report, so that its diff shows only what has changed. */
function inReportedOrder(name, exports) {
  const reported = readFileSync(REPORT_FILE, "utf8")
    .split("\n")
    .map((line) => line.split(" ")[0]);
  const placeOf = ([path]) => reported.indexOf(name + path.slice(1)) + 1 || reported.length;
  return Object.entries(exports).sort((a, b) => placeOf(a) - placeOf(b));
}

/** `undocumented` names the exports that have no doc comment. */
export async function apiReport() {
  const { name, exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const targets = inReportedOrder(name, expandedExports(exports));
  const typed = targets.filter(([, target]) => target.types);
  const reader = new TypeReader(typed.map(([, { types }]) => resolve(types)));
  const entries = typed.map(([path, { types }]) => [name + path.slice(1), reader.exportsOf(resolve(types))]);
  const textsOf = (items) => items.map(({ text }) => text);
  const paths = targets.flatMap(([path, target]) => pathLines(name + path.slice(1), target));
  const scripts = readdirSync("dist").filter((file) => file.endsWith(".js"));
  const sections = [
    "# The public API. `npm run api` writes this file, and a test compares it. What a release has here must keep working.\n",
    section("Entries and scripts", [...paths, ...scripts.sort().map((file) => `dist/${file}`)]),
    ...entries.map(([entry, items]) => section(entry, textsOf(items), "\n\n")),
    section("Types that exports mention", textsOf(reader.reachable()), "\n\n"),
    section("What a file can name", await pluginTexts()),
    section("Command line", ["check", "collect", "scripts", "symbolicate", "relay", "compile"].flatMap(flagsOf)),
  ];
  return {
    text: sections.join("\n"),
    undocumentedOptions: reader.undocumentedOptions(),
    undocumented: entries.flatMap(([, items]) => items.flatMap((item) => (item.isDocumented ? [] : item.name))),
  };
}
