export type { ConfigurationAccess, Template } from "./declaration.js";
