export { configureFrom } from "../config/configure-without-import.js";
