export { onConsole } from "./console-capture.js";
export { createAborter, post } from "./post.js";
export { randomId } from "./random.js";
export { decodeText, encodeText } from "./text.js";
export { monotonicNow, setTimer } from "./timer.js";
export { isWatched, unwatched } from "./zone.js";
export { serveNodeRequest } from "./serving/node-request.js";
export { readRequestBody, respond } from "./serving/web-request.js";
