// A module that few programs need is taken with `process.getBuiltinModule` where it is used, since each import adds to
// every program's start.

/** Node has this loaded already. An `import` would read all its getters, which load the streams and the promises. */
export const fs = /* @__PURE__ */ process.getBuiltinModule("node:fs");
