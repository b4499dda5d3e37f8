// Takes the place of index.ts in the builds that have no disk.
export {
  diskQueue,
  fileAppender,
  fileAppender as randomAccessFileAppender,
  fileAppender as rollingFileAppender,
  fileAppender as rollingRandomAccessFileAppender,
} from "./stand-ins.js";

/** For the parts of a rolling file, which nothing reads here. */
const part = (): object => ({});

export {
  part as deleteAction,
  part as sortByModificationTime,
  part as ifAccumulatedFileCount,
  part as ifAccumulatedFileSize,
  part as ifAll,
  part as ifAny,
  part as ifFileName,
  part as ifLastModified,
  part as ifNot,
  part as defaultRolloverStrategy,
  part as directWriteRolloverStrategy,
  part as cronTriggeringPolicy,
  part as onStartupTriggeringPolicy,
  part as policies,
  part as sizeBasedTriggeringPolicy,
  part as timeBasedTriggeringPolicy,
};
