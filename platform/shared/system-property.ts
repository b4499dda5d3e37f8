import { builtIn } from "./built-in.js";
import { paths } from "./built-ins.js";

const os = (): typeof import("node:os") => builtIn("node:os");

const READERS = new Map<string, () => string>([
  ["hostName", () => os().hostname()],
  ["user.home", () => os().homedir()],
  ["user.dir", () => process.cwd()],
  ["java.io.tmpdir", () => os().tmpdir()],
  ["file.separator", () => paths.sep],
  ["line.separator", () => "\n"],
]);

export const systemProperty = (name: string): string | undefined => READERS.get(name)?.();
