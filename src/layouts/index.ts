export { jsonLayout } from "./json-layout.js";
export { jsonLinesLayout } from "./json-lines-layout.js";
export { messageLayout } from "./message-layout.js";
export { levelPatternSelector, markerPatternSelector, patternMatch } from "./pattern/pattern-selectors.js";
export { replace } from "./pattern/replace.js";
export { patternLayout } from "./pattern-layout.js";
export { otlpLayout } from "./otlp/otlp-layout.js";
export { ecsLayout } from "./elastic/ecs-layout.js";
export { elasticsearchLayout } from "./elastic/elasticsearch-layout.js";
