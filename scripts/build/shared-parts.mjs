const CORE = "platform/browser/parts/core.ts";

/** One module of each group in parts.mjs that nothing loads by `import()`. */
const MEMBERS = { text: "src/dates/time-zone-option.ts", events: "src/layouts/stack-trace.ts" };

/** Rollup must be told that these groups come after the core. Otherwise it takes what they import out of the core. */
export const sharedParts = {
  name: "shared-parts",
  buildStart() {
    for (const [name, id] of Object.entries(MEMBERS))
      this.emitFile({ type: "chunk", id, name, implicitlyLoadedAfterOneOf: [CORE], preserveSignature: false });
  },
};
