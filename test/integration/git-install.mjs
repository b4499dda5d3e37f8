// Installs the working tree from a git URL, as a user would, and runs the main job. It is no part of `npm test`,
// since npm installs every development package into its own clone and builds there, which needs the registry.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { projectRoot } from "../../scripts/run.mjs";
import { TestServer } from "../support/test-server.js";

const LEFT_OUT = [".git", "node_modules", "dist", "test-results"];

// Under a git hook, GIT_DIR and its like would point these commands at the real repository.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_")));
const runIn = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd, env });

/** A repository of its own, since the checkout may have changes, or be none. */
async function commitWorkingTree(repository) {
  cpSync(projectRoot, repository, { recursive: true, filter: (path) => !LEFT_OUT.includes(basename(path)) });
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  await runIn(repository, "git", "init");
  await runIn(repository, "git", "add", "--all");
  await runIn(repository, "git", ...identity, "commit", "--quiet", "--no-gpg-sign", "--message", "Working tree");
}

const folder = mkdtempSync(join(tmpdir(), "logferry-git-"));
const [repository, project] = [join(folder, "repository"), join(folder, "project")];
const server = await TestServer.start();
try {
  await commitWorkingTree(repository);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  await runIn(project, "npm", "install", "--no-audit", "--no-fund", `git+${pathToFileURL(repository)}`);

  const configuration = join(projectRoot, "examples/pwa/public/log4j2.xml");
  server.files["/log4j2.xml"] = readFileSync(configuration);
  cpSync(join(projectRoot, "test/integration/consumers/import.mjs"), join(project, "import.mjs"));
  await runIn(project, process.execPath, "import.mjs", `${server.origin}/log4j2.xml`);
  assert.deepEqual(server.messages, ["Hello from import"]);

  const { stdout } = await runIn(project, "npx", "--no", "logferry", "check", configuration);
  assert.match(stdout, /remote/);
  console.log("Installed from a git URL, logferry delivers and its command runs.");
} finally {
  server.close();
  rmSync(folder, { recursive: true, force: true });
}
