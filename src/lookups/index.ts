export { sysLookup, envLookup, runtimeLookup } from "./system-lookups.js";
export { ctxLookup, mapLookup, sdLookup, eventLookup, markerLookup } from "./event-lookups.js";
export { dateLookup } from "./date-lookup.js";
export { lowerLookup, upperLookup } from "./case-lookups.js";
export { queryLookup, cookieLookup, storageLookup, metaLookup, locationLookup } from "./page-lookups.js";
