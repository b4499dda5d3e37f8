import type { AnyPlugin } from "../../plugins/define-plugin.js";
import { colourConverters } from "./converters/colour.js";
import { argumentsConverter, contextConverter, fieldsConverter, messageConverter } from "./converters/data.js";
import { dateConverter, nanoConverter, relativeConverter } from "./converters/date.js";
import { encodeConverter } from "./converters/encode.js";
import { partConverters, processIdConverter } from "./converters/event-parts.js";
import { levelConverter } from "./converters/level.js";
import { locationConverters } from "./converters/location.js";
import { loggerConverter } from "./converters/logger.js";
import { textConverters } from "./converters/text.js";
import { throwableConverters } from "./converters/throwable.js";

/** The converters that every pattern can use. */
export const standardConverters: readonly AnyPlugin[] = [
  dateConverter,
  relativeConverter,
  nanoConverter,
  loggerConverter,
  levelConverter,
  messageConverter,
  contextConverter,
  fieldsConverter,
  argumentsConverter,
  encodeConverter,
  processIdConverter,
  ...partConverters,
  ...locationConverters,
  ...throwableConverters,
  ...textConverters,
  ...colourConverters,
];
