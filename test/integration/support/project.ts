import {
  cpSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { execute } from "../../runtimes/support.js";

/** A user's project, outside the checkout: the files of `consumers`, with the packed package installed. */
export let project: string;
export let tarball: string;
/** The sizes of the files and folders in `node_modules`, when it held only the package and its dependencies. */
export let installedBytes: number;

export const inProject = (...path: string[]) => join(project, ...path);
export const inPackage = (...path: string[]) => inProject("node_modules/logferry", ...path);
export const tool = (name: string) => resolve("node_modules/.bin", name);

export function filesIn(folder: string) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map(({ parentPath, name }) => join(parentPath, name));
}

async function npm(...args: string[]) {
  const { code, stderr } = await execute(["npm", ...args, "--offline", "--no-audit", "--no-fund"]);
  expect(code, stderr).toBe(0);
}

const copyIn = (path: string) => cpSync(path, inProject(path), { recursive: true });

async function install() {
  project = realpathSync(mkdtempSync(join(tmpdir(), "logferry-")));
  cpSync("test/integration/consumers", project, { recursive: true });
  writeFileSync(inProject("package.json"), JSON.stringify({ private: true, type: "module" }));

  // With no scripts, since other tests are reading `dist`.
  await npm("pack", "--ignore-scripts", "--pack-destination", project);
  tarball = inProject(readdirSync(project).find((name) => name.endsWith(".tgz"))!);

  // With the locked dependencies in place, npm needs no network. It removes any that the tarball does not ask for.
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  for (const [path, { dev }] of Object.entries<{ dev?: boolean }>(packages)) if (path && !dev) copyIn(path);
  await npm("install", "--prefix", project, tarball);
  const installed = readdirSync(inProject("node_modules"), { recursive: true, encoding: "utf8" });
  installedBytes = installed.reduce((sum, path) => sum + lstatSync(inProject("node_modules", path)).size, 0);
  for (const name of ["@types/node", "undici-types"]) copyIn(`node_modules/${name}`);
}

export function withProject() {
  beforeAll(install, 180_000);
  afterAll(() => rmSync(project, { recursive: true, force: true }));
}
