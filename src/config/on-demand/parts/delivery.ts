export { fetchAppender } from "../../../appenders/remote/fetch-appender.js";
export { memoryQueue } from "../../../delivery/queues/default-queue.js";
