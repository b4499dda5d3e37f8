export { patternLayout } from "../../../layouts/pattern-layout.js";
export {
  levelPatternSelector,
  markerPatternSelector,
  patternMatch,
} from "../../../layouts/pattern/pattern-selectors.js";
export { replace } from "../../../layouts/pattern/replace.js";
