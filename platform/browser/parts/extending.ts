// What the loader gives to the function that a page passes to `addPlugins`.
export { status as statusLogger } from "../../../src/api/status.js";
export { defineDeliveringAppender } from "../../../src/appenders/delivering/define-delivering-appender.js";
export { callAppender } from "../../../src/core/appending/call-appender.js";
export { acquireManager } from "../../../src/core/appending/manager.js";
export { beforeFlush } from "../../../src/core/hierarchy/filter.js";
export { countLoss } from "../../../src/core/safety/losses.js";
export { matching, matchOptions } from "../../../src/filters/match.js";
export { toRecord } from "../../../src/layouts/log-record.js";
export { patternOption } from "../../../src/layouts/pattern/pattern-option.js";
export { templateOption } from "../../../src/lookups/template-option.js";
export { bindingOption } from "../../../src/plugins/binding-option.js";
export { definePlugin } from "../../../src/plugins/define-plugin.js";
export { levelOption } from "../../../src/plugins/level-option.js";
export {
  attributeOption,
  booleanOption,
  choiceOption,
  codeOption,
  elementOption,
  elementsOption,
  nameOption,
  required,
  stringOption,
} from "../../../src/plugins/option.js";
export { countOption, durationOption, numberOption, sizeOption } from "../../../src/plugins/quantity-options.js";
export { regexOption } from "../../../src/plugins/regex-option.js";
export {
  appenderOption,
  appenderRefsOption,
  configurationOption,
  nodeOption,
  pairsOption,
  valueFor,
  valueOption,
} from "../../../src/plugins/structure-options.js";
export { urlOption } from "../../../src/plugins/url-option.js";
