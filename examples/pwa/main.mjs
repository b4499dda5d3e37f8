import { configureFrom, getLogger } from "logferry";
import { formatRecord } from "logferry/collector";
import { startServer } from "./server.mjs";

const print = (record) => console.log(`arrived  ${formatRecord(record)}`);

const port = Number(process.env.PORT ?? 8080);
const { url } = await startServer({ port, onEvent: print }).catch((error) => {
  if (error.code !== "EADDRINUSE" || process.env.PORT) throw error;
  return startServer({ port: 0, onEvent: print });
});
console.log(`\nlogferry demo: ${url}\nEvents are printed here as they arrive. Press Ctrl+C to stop.\n`);

const context = await configureFrom(`${url}log4j2.xml`);
const log = getLogger("demo.server");
log.info("Configured from {}", `${url}log4j2.xml`);
log.info("This went through that file's Fetch appender", { runtime: "node" });
log.warn("Open the page to log from a browser");
await context.shutdown();
