import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { isBuilt } from "./build/fingerprint.mjs";
import { projectRoot, run } from "./run.mjs";

/** An install with `--omit=dev` lacks them. */
export const hasTools = () => existsSync(join(projectRoot, "node_modules/rollup"));

function isInstalled(folder) {
  const installed = join(folder, "node_modules/.package-lock.json");
  return existsSync(installed) && statSync(installed).mtimeMs >= statSync(join(folder, "package-lock.json")).mtimeMs;
}

function install(folder) {
  // An outer npm passes its settings on, as in `npm pack --dry-run`.
  const settings = ["--include=dev", "--dry-run=false", "--global=false"];
  return run("npm", ["ci", "--prefix", folder, ...settings, "--no-audit", "--no-fund", "--loglevel=error"]);
}

/** Installs the packages, unless they were all installed after the lock file last changed. */
export async function installPackages() {
  if (hasTools() && isInstalled(projectRoot)) return;
  console.error("Installing packages…");
  await install(projectRoot);
}

/** They come to 900 MB, so they have a lock file of their own and only the integration tests install them. */
export async function installFrameworks() {
  const folder = join(projectRoot, "test/integration/frameworks");
  if (isInstalled(folder)) return;
  console.error("Installing frameworks…");
  await install(folder);
}

/** Builds, unless `dist` is already what these sources give. */
export async function build() {
  if (isBuilt()) return;
  console.error("Building…");
  await run(process.execPath, ["scripts/build.mjs"]);
}
