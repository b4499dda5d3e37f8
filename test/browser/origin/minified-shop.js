// A small application that throws, its minified builds, and the frames that its source has.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";

const CART = `export function priceOf(item) {
  if (item.depth > 0) return priceOf({ depth: item.depth - 1 }) + 1;
  throw new TypeError("no price at https://shop.invalid/main.js:1:1");
}
export class Cart {
  total(items) {
    try {
      return items.map(priceOf);
    } catch (cause) {
      throw new Error("no total", { cause });
    }
  }
}`;

// webpack's map has nothing for the body of a function that it moved to its only use, so `checkOut` has two.
const MAIN = `import { Cart } from "./cart.js";
const checkOut = (items) => {
  try {
    new Cart().total(items);
  } catch (error) {
    Logferry.getLogger("shop").error("Failed", error);
  }
};
globalThis.actions = [checkOut, checkOut];`;

export const RUN = "actions[0]([{ depth: 1 }])";
export const EXPECTED = {
  error: ["Cart.total src/cart.js:10", "checkOut src/main.js:4"],
  cause: ["priceOf src/cart.js:3", "priceOf src/cart.js:2", "Cart.total src/cart.js:8", "checkOut src/main.js:4"],
};

export const BUNDLERS = {
  esbuild: (folder) =>
    build({
      entryPoints: [`${folder}/src/main.js`],
      outdir: `${folder}/dist/assets`,
      entryNames: "[name]-[hash]",
      bundle: true,
      minify: true,
      sourcemap: true,
    }),
  async Vite(root) {
    const rolldownOptions = { input: `${root}/src/main.js` };
    await (
      await import("vite")
    ).build({ root, logLevel: "warn", configFile: false, build: { sourcemap: "hidden", rolldownOptions } });
  },
  async webpack(context) {
    const output = { path: `${context}/dist/assets` };
    await promisify((await import("webpack")).default)({
      mode: "production",
      context,
      entry: "./src/main.js",
      devtool: "source-map",
      output,
    });
  },
};

/** Builds in `folder`, and serves the script alone at `/shop`. */
export async function serveShop(server, folder, bundler) {
  mkdirSync(`${folder}/src`, { recursive: true });
  writeFileSync(`${folder}/src/cart.js`, CART);
  writeFileSync(`${folder}/src/main.js`, MAIN);
  await BUNDLERS[bundler](folder);
  const script = readdirSync(`${folder}/dist/assets`).find((name) => name.endsWith(".js"));
  server.files[`/static/assets/${script}`] = readFileSync(join(folder, "dist/assets", script));
  server.files["/shop"] = `<!doctype html><script src="/dist/logferry.min.js" data-config="/log4j2.xml"></script>
    <script type="module" src="/static/assets/${script}?v=1"></script>`;
}

/** The frames of the application's source in the mapped record, in the form of `EXPECTED`. */
export function mappedFrames(record, folder) {
  const args = ["dist/cli/main.js", "symbolicate", "--maps", `${folder}/dist`];
  const { error } = JSON.parse(execFileSync(process.execPath, args, { input: JSON.stringify(record) }));
  const framesOf = ({ stack }) =>
    [...stack.matchAll(/([\w.]+)(?: \(|@)(src\/\w+\.js:\d+):\d+/g)].map(([, name, place]) => `${name} ${place}`);
  return { error: framesOf(error), cause: framesOf(error.cause) };
}
