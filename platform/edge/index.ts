// The `edge-light` condition: Next's and Vercel's edge runtime. It is a Worker without Cloudflare's modules.
export * from "../shared/index.js";
export * from "../workerd/console.js";
export * from "../workerd/page.js";
export * from "../workerd/resource.js";
export * from "../workerd/uncaught.js";
export * from "./abilities.js";
export * from "./async-scope.js";
export * from "./environment.js";
export * from "./lifecycle.js";
export * from "../shared/no-process.js";
