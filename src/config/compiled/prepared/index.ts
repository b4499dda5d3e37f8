export { preparedConsole } from "./console.js";
export { preparedFetch } from "./fetch.js";
export { preparedAppenderRef, preparedConfiguration, preparedLogger } from "./hierarchy.js";
export { preparedIndexedDbQueue } from "./indexed-db-queue.js";
