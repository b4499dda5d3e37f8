export { listAppender } from "../../../appenders/list-appender.js";
export { nullAppender } from "../../../appenders/null-appender.js";
export { writerAppender } from "../../../appenders/writer-appender.js";
