import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { tryRun } from "./run.mjs";

export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export async function installWithApt(...packages) {
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return false;
  console.log(`Installing ${packages.join(", ")} with apt…`);
  const apt = (...args) => tryRun("apt-get", ["-qq", ...args], { DEBIAN_FRONTEND: "noninteractive" });
  await apt("update");
  return apt("install", "--yes", "--no-install-recommends", ...packages);
}

/** Debian's redis-tools has the server under another name, and starts no service. */
export const findRedis = () => onPath("redis-server", "valkey-server", "redis-check-rdb");

export async function installRedis() {
  if (!findRedis() && !(await installWithApt("redis-tools"))) throw new Error("Install redis-server first");
}

/** Debian puts it in /usr/sbin. The tests start a server of their own, on loopback. */
export const findClickHouse = () => onPath("clickhouse-server") ?? ["/usr/sbin/clickhouse-server"].find(existsSync);

export async function installClickHouse() {
  if (!findClickHouse() && !(await installWithApt("clickhouse-server")))
    throw new Error("Install clickhouse-server first");
}
