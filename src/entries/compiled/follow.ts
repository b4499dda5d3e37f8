// For the modules that the compiler writes.
export { follow, followJson, followProperties, followXml, followYaml } from "../../config/compiled/follow/index.js";
