// Builds that have no disk put stand-ins.ts in this file's place.
export * from "./index.js";
