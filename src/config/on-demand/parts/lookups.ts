export { standardLookups } from "../../../lookups/standard-lookups.js";
export { createLookups } from "../../tools/file-lookups.js";
