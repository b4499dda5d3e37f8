export { capture } from "./capture.js";
export { autoContext } from "./auto-context.js";
export { health } from "./health.js";
