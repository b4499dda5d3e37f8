import { printable } from "../terminal.js";
import { MapFolder } from "./map-folder.js";
import type { Symbolicator } from "./symbolicator.js";

export function warn(message: string): void {
  console.error("%s", printable(`logferry: ${message}`));
}

/** The parser takes a while to load, so only a command that has maps does. */
export async function openMaps(folder: string, isLive: boolean): Promise<Symbolicator> {
  const maps = new MapFolder(folder, warn, isLive);
  return new (await import("./symbolicator.js")).Symbolicator(maps);
}
