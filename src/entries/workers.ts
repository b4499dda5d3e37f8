export { honoLogging, type LoggingOptions, withLogging } from "../server/with-logging.js";
