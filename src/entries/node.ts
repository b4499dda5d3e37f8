export { requestLogging, type RequestLoggingOptions } from "../server/request-logging.js";
