export { defaultArbiter, environmentArbiter, runtimeArbiter, systemPropertyArbiter } from "../../elements/arbiters.js";
export { arbitrate } from "../../tools/arbitrate.js";
