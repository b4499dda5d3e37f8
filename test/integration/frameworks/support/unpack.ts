// Puts the packed package beside the frameworks, as an install would, once for all their tests.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";

const ROOT = resolve("test/integration/frameworks");

export function setup() {
  const [apps, installed] = [join(ROOT, "apps"), join(ROOT, "node_modules/logferry")];
  for (const folder of [apps, installed]) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
  }
  const name = execFileSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", apps], {
    encoding: "utf8",
  });
  execFileSync("tar", ["-xzf", join(apps, name.trim().split("\n").at(-1)!), "-C", installed, "--strip-components=1"]);
  const command = join(ROOT, "node_modules/.bin/logferry");
  rmSync(command, { force: true });
  symlinkSync("../logferry/dist/cli/main.js", command);
}
