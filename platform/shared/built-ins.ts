import { builtIn } from "./built-in.js";

// Importing a built-in module adds to every program's start: Node reads all its getters, and those of `node:fs` load the
// streams. So the two that Node has loaded already are taken here, and any other where it is first used.
export const fs = /* @__PURE__ */ builtIn("node:fs");
export const paths = /* @__PURE__ */ builtIn("node:path");
