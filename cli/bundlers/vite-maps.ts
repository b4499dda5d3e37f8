import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Plugin } from "vite";
import type { BundlerOptions } from "./bundler-options.js";
import { isMap, mapStore } from "./store-maps.js";

/** The output folders of the builds that are under way. vite-plugin-pwa starts another into the same one. */
const building = new Set<string>();

function dropComment(script: string): void {
  const code = existsSync(script) ? readFileSync(script, "utf8") : "";
  const without = code.replace(/\/\/# sourceMappingURL=\S+\.map\s*$/, "");
  if (without !== code) writeFileSync(script, without);
}

/** Moves the maps last of all, and on disk, since vite-plugin-pwa renames and edits its worker after Vite has written it. */
export function viteMaps(options: BundlerOptions): Omit<Plugin, "name"> {
  let isInner = false;
  const started = new Map<string, number>();
  return {
    config({ root = ".", build }, { command }) {
      isInner = building.has(resolve(root, build?.outDir ?? "dist"));
      // Workbox corrects a map for its edit only if the script names that map.
      return command === "build" ? { build: { sourcemap: isInner || "hidden" } } : undefined;
    },
    renderStart() {
      const { root, build, isWorker } = this.environment.config;
      // A web worker's files are written by the page's build.
      if (isInner || isWorker || !build.write) return;
      const outDir = resolve(root, build.outDir);
      mapStore(options, root, outDir);
      building.add(outDir);
      if (!started.has(outDir)) started.set(outDir, Date.now());
    },
    renderError() {
      for (const outDir of started.keys()) building.delete(outDir);
    },
    closeBundle: {
      order: "post",
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- Before Vite 8, hooks otherwise run side by side.
      sequential: true,
      handler() {
        const { root, build, publicDir } = this.environment.config;
        const outDir = resolve(root, build.outDir);
        const since = started.get(outDir);
        if (since === undefined) return;
        started.delete(outDir);
        building.delete(outDir);
        if (!existsSync(outDir)) return;
        const store = mapStore(options, root, outDir);
        for (const name of readdirSync(outDir, { recursive: true, encoding: "utf8" }).filter(isMap)) {
          const path = join(outDir, name);
          // Some file systems keep times only to two seconds.
          const isOurs = statSync(path).mtimeMs > since - 2000 && !(publicDir && existsSync(join(publicDir, name)));
          if (!isOurs) continue;
          store(name, readFileSync(path));
          rmSync(path);
          dropComment(path.slice(0, -".map".length));
        }
      },
    },
  };
}
