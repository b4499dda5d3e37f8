// Keeps source maps where `--maps` finds them.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import type { BundlerOptions } from "./bundler-options.js";

/** Takes a map by its path in the output folder. */
export type StoreMap = (fileName: string, content: string | Uint8Array) => void;

export const isMap = (fileName: string): boolean => /\.([cm]?js|css)\.map$/.test(fileName);

/** It throws for a folder that would be published with the site. */
export function mapStore({ maps = "", release }: BundlerOptions, root: string, outDir: string): StoreMap {
  if (release !== undefined && /^\.\.?$|[/\\]/.test(release))
    throw new Error(`logferry: release "${release}" cannot name a folder of maps. Leave out its slashes and dots`);
  const folder = resolve(root, maps, release ?? "");
  const within = relative(resolve(root, outDir), folder);
  if (!/^\.\.([/\\]|$)/.test(within) && !isAbsolute(within))
    throw new Error(`logferry: maps "${maps}" is in the output folder, and would be published. Choose another folder`);
  return (fileName, content) => {
    // A name may begin with `../`, as in Next's server build.
    const path = join(folder, join("/", fileName));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  };
}
