export { defaultArbiter, environmentArbiter, runtimeArbiter, systemPropertyArbiter } from "./arbiters.js";
export { asyncLogger, asyncRoot } from "./async-logger-elements.js";
export { logger, root } from "./logger-elements.js";
export { keyValuePair, property } from "./pair-elements.js";
export { appenderRef, customLevel } from "./part-elements.js";
export { rolloutArbiter } from "./rollout-arbiter.js";
export { valueLimits } from "./value-limits.js";
