// Builds that have no disk put absent.ts in this file's place.
export {
  fileAppender,
  randomAccessFileAppender,
  rollingFileAppender,
  rollingRandomAccessFileAppender,
} from "./file-appenders.js";
export { diskQueue } from "./queue/disk-queue.js";
export { deleteAction, sortByModificationTime } from "./rolling/delete-action.js";
export type {
  ActiveFile,
  FilePattern,
  ListedFile,
  PathCondition,
  Rollover,
  RolloverAction,
  RolloverStrategy,
  TriggeringPolicy,
} from "../plugins/rolling-plugins.js";
export {
  ifAccumulatedFileCount,
  ifAccumulatedFileSize,
  ifAll,
  ifAny,
  ifFileName,
  ifLastModified,
  ifNot,
} from "./rolling/path-conditions.js";
export { defaultRolloverStrategy, directWriteRolloverStrategy } from "./rolling/strategies.js";
export {
  cronTriggeringPolicy,
  onStartupTriggeringPolicy,
  policies,
  sizeBasedTriggeringPolicy,
  timeBasedTriggeringPolicy,
} from "./rolling/triggers.js";
