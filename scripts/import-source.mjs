import { basename, join } from "node:path";
import { build } from "esbuild";
import { projectRoot } from "./run.mjs";

/**
 * Runs `entry`, a module that imports from `./src`, on Node's platform and with no need of `dist`.
 * `standIns` has the code to use for some modules, by the names of their files.
 */
export async function importSource(entry, standIns = {}) {
  function setup(bundler) {
    bundler.onResolve({ filter: /\/platform\.js$/ }, () => ({ path: join(projectRoot, "platform/node/index.ts") }));
    for (const [name, contents] of Object.entries(standIns))
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => (basename(path, ".ts") === name ? { contents } : undefined));
  }
  const { outputFiles } = await build({
    stdin: { contents: entry, resolveDir: projectRoot },
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    // No file is parsed here, so the parsers are never imported.
    external: ["*/parse-xml.js", "*/parse-yaml.js"],
    plugins: [{ name: "source", setup }],
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`);
}
