// For the modules that the compiler writes for a service worker.
export { follow, followJson, followProperties, followXml, followYaml } from "../../config/compiled/follow/in-worker.js";
