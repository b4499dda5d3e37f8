// Deno would prompt for a permission that it lacks, so each is looked at first.
import type { Disk } from "../../src/platform.js";
import { disk as unguarded } from "../shared/disk/disk.js";
import { systemProperty as readProperty } from "../shared/system-property.js";
import { getEnv } from "./environment.js";

export { consoleBacklog, drainConsole } from "../shared/no-process.js";

export const processId = Deno.pid;

const isGranted = (name: string, more?: object): boolean =>
  Deno.permissions.querySync({ name, ...more }).state === "granted";

export function systemProperty(name: string): string | undefined {
  if (name === "hostName" && !isGranted("sys", { kind: "hostname" })) return getEnv("HOSTNAME") ?? "localhost";
  if (name === "user.home") return getEnv("HOME") ?? getEnv("USERPROFILE");
  return name === "java.io.tmpdir" ? (getEnv("TMPDIR") ?? getEnv("TEMP") ?? "/tmp") : readProperty(name);
}

function guarded(work: (...args: unknown[]) => unknown): typeof work {
  return (...args) => {
    for (const path of args) {
      if (typeof path === "string" && !(isGranted("read", { path }) && isGranted("write", { path })))
        throw new Error(`Deno has no permission for ${path}. Run with --allow-read and --allow-write for its folder`);
    }
    return work(...args);
  };
}

export const disk: Disk = {
  ...(Object.fromEntries(
    Object.entries(unguarded).map(([name, work]) => [name, guarded(work as never)]),
  ) as unknown as Disk),
  absolute: (path) => unguarded.absolute(path),
};
