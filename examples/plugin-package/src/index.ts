import { channelAppender } from "./channel-appender.js";
import {
  arrowFlowMessageFactory,
  numberedMessageFactory,
  releaseInjector,
  taggingEventFactory,
} from "./event-factories.js";
import { flagLookup } from "./flag-lookup.js";
import { column, csvLayout, framedLayout } from "./layouts.js";
import { levelsFormat } from "./levels-format.js";
import { lowerCaseMap } from "./lower-case-map.js";
import { maskConverter } from "./mask-converter.js";
import { packageSelector } from "./package-selector.js";
import { quietLogger } from "./quiet-logger.js";
import { repeatFilter } from "./repeat-filter.js";

/** What `configureFrom` takes as `plugins`. */
export const plugins = [
  arrowFlowMessageFactory,
  channelAppender,
  column,
  csvLayout,
  flagLookup,
  framedLayout,
  levelsFormat,
  lowerCaseMap,
  maskConverter,
  numberedMessageFactory,
  packageSelector,
  quietLogger,
  releaseInjector,
  repeatFilter,
  taggingEventFactory,
];
