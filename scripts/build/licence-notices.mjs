import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE = /^.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

const notices = new Map();

function termsOf(folder, { name, license, author }) {
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (file) return readFileSync(join(folder, file), "utf8").trim();
  if (license !== "MIT" || !author) throw new Error(`${name} has no licence file, so its notice cannot be written`);
  return `This package has no licence file. It names the MIT licence, whose terms are as for the other MIT packages here,
and as its author ${author.name ?? author}.`;
}

function noticeOf(folder) {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return `${manifest.name} ${manifest.version} (${manifest.license})\n\n${termsOf(folder, manifest)}\n`;
}

/** Adds the packages that these files belong to. */
export function writeNotices(files) {
  for (const file of files) {
    const folder = PACKAGE.exec(file)?.[0];
    if (folder && !notices.has(folder)) notices.set(folder, noticeOf(folder));
  }
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", [...notices.values()].sort().join("\n----\n\n"));
}

/** A banner that names the packages in a chunk, where no path or source map does. */
export function carriedIn({ moduleIds }) {
  const names = new Set(moduleIds.flatMap((id) => PACKAGE.exec(id)?.[1] ?? []));
  return [...names].map((name) => `// node_modules/${name.replace("\\", "/")}`).join("\n");
}

/** Gathers the licence of every package that is copied into `dist` in one file there. */
export function licenceNotices() {
  return {
    name: "licence-notices",
    writeBundle: (_, bundle) => writeNotices(Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? [])),
  };
}
