export * from "../../../messages/index.js";
export * from "../../../selectors/index.js";
export { applySettings } from "../../tools/apply-settings.js";
