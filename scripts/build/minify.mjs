import terser from "@rollup/plugin-terser";
import { minifySync } from "oxc-minify";

/** A page that does not declare its encoding must read a script rightly too. */
const escaped = (code) =>
  code.replace(/[^\0-~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Terser shortens the code more, and Oxc then picks names that compress better, by 2% in all. */
export const minify = () => [
  terser({ ecma: 2020, compress: { passes: 3, unsafe_arrows: true } }),
  {
    name: "oxc-minify",
    renderChunk(source, { fileName }, { format }) {
      const options = { module: format === "es", compress: { target: "es2022" }, sourcemap: true };
      const { code, map, errors } = minifySync(fileName, source, options);
      if (errors.length) this.error(errors[0].message);
      return { code: escaped(code), map };
    },
  },
];
