import type { AnyPlugin } from "logferry";
import { busCapture } from "./bus-capture.js";
import { channelAppender } from "./channel-appender.js";
import { errorPatternSelector } from "./error-pattern-selector.js";
import {
  arrowFlowMessageFactory,
  numberedMessageFactory,
  releaseInjector,
  taggingEventFactory,
} from "./event-factories.js";
import { flagArbiter, flagLookup } from "./flags.js";
import { column, csvLayout, framedLayout } from "./layouts.js";
import { lengthHash } from "./length-hash.js";
import { levelsFormat } from "./levels-format.js";
import { localStorageQueue } from "./local-storage-queue.js";
import { lowerCaseMap } from "./lower-case-map.js";
import { maskConverter } from "./mask-converter.js";
import { memoryRecording } from "./memory-recording.js";
import { noFieldsPolicy } from "./no-fields-policy.js";
import { packageSelector } from "./package-selector.js";
import { lineFactory } from "./provider.js";
import { quietLogger } from "./quiet-logger.js";
import { regionContext } from "./region-context.js";
import { repeatFilter } from "./repeat-filter.js";
import { announceAction, countPolicy, ifEveryOther, oldestFirst, stepStrategy } from "./rolling.js";
import { areaRoutes, purgeAfter } from "./routing.js";
import { terseLimits } from "./terse-limits.js";
import { webSocketAppender } from "./web-socket-appender.js";

export * from "./bus-capture.js";
export * from "./channel-appender.js";
export * from "./collector.js";
export * from "./error-pattern-selector.js";
export * from "./event-factories.js";
export * from "./flags.js";
export * from "./layouts.js";
export * from "./length-hash.js";
export * from "./levels-format.js";
export * from "./local-storage-queue.js";
export * from "./lower-case-map.js";
export * from "./mask-converter.js";
export * from "./memory-recording.js";
export * from "./no-fields-policy.js";
export * from "./package-selector.js";
export * from "./provider.js";
export * from "./quiet-logger.js";
export * from "./region-context.js";
export * from "./repeat-filter.js";
export * from "./rolling.js";
export * from "./routing.js";
export * from "./terse-limits.js";
export * from "./web-socket-appender.js";

/** What `configureFrom` takes as `plugins`. */
export const plugins: readonly AnyPlugin[] = [
  announceAction,
  areaRoutes,
  arrowFlowMessageFactory,
  busCapture,
  channelAppender,
  column,
  countPolicy,
  csvLayout,
  errorPatternSelector,
  flagArbiter,
  flagLookup,
  framedLayout,
  ifEveryOther,
  lengthHash,
  levelsFormat,
  lineFactory,
  localStorageQueue,
  lowerCaseMap,
  maskConverter,
  memoryRecording,
  noFieldsPolicy,
  numberedMessageFactory,
  oldestFirst,
  packageSelector,
  purgeAfter,
  quietLogger,
  regionContext,
  releaseInjector,
  repeatFilter,
  stepStrategy,
  taggingEventFactory,
  terseLimits,
  webSocketAppender,
];
