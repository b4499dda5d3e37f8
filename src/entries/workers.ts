export { honoLogging } from "../server/hono-logging.js";
export type { LoggingOptions } from "../server/invocation.js";
export { withLogging } from "../server/with-logging.js";
