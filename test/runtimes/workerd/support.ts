import { server, startWorker } from "../support.js";

const IMPORT = `import * as logferry from "logferry";
  import { honoLogging, withLogging } from "logferry/workers";
  const { configure, consoleAppender, fetchAppender, flush, getLogger, ThreadContext } = logferry;
  const log = getLogger("app");
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));`;

export const file = () => JSON.stringify(`${server.origin}/log4j2.xml`);
export const inCode = (options = "") =>
  `{ root: { level: "info", appenders: [fetchAppender({ url: "${server.origin}/logs", ${options} })] } }`;
export const start = (source: string, options?: object) => startWorker(IMPORT + source, options);
export const wrapped = (body: string, config = file(), options?: object) =>
  start(
    `export default withLogging({ async fetch(request, env, ctx) { ${body}; return new Response("ok"); } }, { config: ${config} });`,
    options,
  );
export const xml = (appenders: string, ref = "out", level = "info") =>
  `<Configuration monitorInterval="100ms"><Appenders>${appenders}</Appenders><Loggers><Root level="${level}"><AppenderRef ref="${ref}"/></Root></Loggers></Configuration>`;
export const LOG_PATH = "log.info(new URL(request.url).pathname)";
