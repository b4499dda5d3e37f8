// For the modules that the compiler writes.
export { fromTree } from "../../config/compiled/tree.js";
export { dateLookup } from "../../lookups/date-lookup.js";
