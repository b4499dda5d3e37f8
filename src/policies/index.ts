export { keyedHash } from "./keyed-hash/keyed-hash.js";
export { redactionPolicy } from "./redaction/redaction-policy.js";
export { loggerNameLevelRewritePolicy, mapRewritePolicy, propertiesRewritePolicy } from "./rewrite-policies.js";
