// For the modules that the compiler writes.
export { withLookups } from "../../config/compiled/with-lookups.js";
