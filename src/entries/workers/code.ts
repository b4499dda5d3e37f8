export { type CodeLoggingOptions, honoLogging, withLogging } from "../../server/with-logging-in-code.js";
