// esbuild has no way to add or remove an output, so these work on the disk, or on its result if it writes nothing.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { BuildResult } from "esbuild";
import type { Published } from "./compile-import.js";
import { isMap, type StoreMap } from "./store-maps.js";

export function publish({ outputFiles }: BuildResult, outDir: string, { fileName, bytes }: Published): void {
  const path = join(outDir, fileName);
  if (outputFiles) {
    const hash = createHash("sha256").update(bytes).digest("base64url").slice(0, 11);
    outputFiles.push({ path, contents: bytes, hash, text: new TextDecoder().decode(bytes) });
    return;
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
}

export function moveMaps(result: BuildResult, root: string, outDir: string, store: StoreMap): void {
  const { outputFiles, metafile: { outputs = {} } = {} } = result;
  for (const name of Object.keys(outputs).filter(isMap)) {
    const path = resolve(root, name);
    const [held] =
      outputFiles?.splice(
        outputFiles.findIndex((file) => file.path === path),
        1,
      ) ?? [];
    store(relative(outDir, path), held?.contents ?? readFileSync(path));
    if (!held) rmSync(path);
    Reflect.deleteProperty(outputs, name);
  }
}
