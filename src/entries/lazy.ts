export { configureFrom } from "../config/on-demand/configure-on-demand.js";
