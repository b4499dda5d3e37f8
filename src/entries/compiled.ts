// For the modules that the compiler writes. Those of an earlier release must keep working.
export { fromElements } from "../config/compiled/elements.js";
export * from "../config/compiled/prepared/index.js";
export { withRelease } from "../config/compiled/release.js";
export { fixed } from "../config/compiled/start.js";
