import { resolve } from "node:path";
import type { BuildFailure, Plugin, PluginBuild } from "esbuild";
import type { RunModule } from "./compile-with-plugins.js";

/** The plugins must be made by the copy of the library that checks them. */
const sameLibrary: Plugin = {
  name: "logferry-library",
  setup(build) {
    build.onResolve({ filter: /^logferry($|\/)/ }, ({ path }) => ({ path: import.meta.resolve(path), external: true }));
  },
};

/** Runs a module by bundling it for Node, with the project's own aliases and loaders. */
export const runnerFor =
  ({ esbuild, initialOptions }: PluginBuild, root: string, watch: (path: string) => void): RunModule =>
  async (path) => {
    const { alias, define, loader, nodePaths, tsconfig, tsconfigRaw } = initialOptions;
    const { outputFiles, metafile } = await esbuild
      .build({
        ...{ alias, define, loader, nodePaths, tsconfig, tsconfigRaw, absWorkingDir: root },
        ...{ bundle: true, format: "esm", platform: "node", logLevel: "silent", plugins: [sameLibrary] },
        // A package in CommonJS may require Node's own modules.
        banner: { js: `const require = (await import("node:module")).createRequire(${JSON.stringify(path)});` },
        entryPoints: [path],
        write: false,
        metafile: true,
      })
      .catch((failure: unknown) => {
        for (const { location } of (failure as Partial<BuildFailure>).errors ?? [])
          if (location) watch(resolve(root, location.file));
        throw failure;
      });
    for (const input of Object.keys(metafile.inputs)) watch(resolve(root, input));
    const code = Buffer.from(outputFiles[0]?.contents ?? []).toString("base64");
    return (await import(`data:text/javascript;base64,${code}`)) as object;
  };
