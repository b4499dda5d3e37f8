// What a Chromium page's main thread spends on starting a logger, and on a run of events that it sends.
import { build } from "esbuild";
import { launchWithProfile } from "../test/browser/support/own-browser.js";
import { withDurablePage } from "./durable-page.mjs";
import { tasksDuring } from "./main-thread.mjs";
import { median, printTable } from "./measuring.mjs";

const EVENTS = 300;
const GAP_MS = 10;
const ROUNDS = 9;

const logferryWith = (queue) => `
  import { configure, fetchAppender, flush, getLogger, indexedDbQueue } from "logferry";
  configure({ root: { level: "info", appenders: [fetchAppender({ url: "/collector", queue: ${queue} })] } });
  globalThis.logger = getLogger("bench");
  globalThis.finish = flush;`;

const CONTENDERS = {
  "logferry, IndexedDbQueue": logferryWith("indexedDbQueue()"),
  "The same, writeDelay 0": logferryWith("indexedDbQueue({ writeDelay: 0 })"),
  "logferry, MemoryQueue": logferryWith("undefined"),
  Sentry: `
    import { flush, init, logger } from "@sentry/browser";
    init({ dsn: location.protocol + "//key@" + location.host + "/1", tunnel: "/collector", enableLogs: true });
    globalThis.logger = logger;
    globalThis.finish = flush;`,
  "No logger": "globalThis.logger = { info() {} }; globalThis.finish = () => {};",
};

async function bundle(contents) {
  const options = { bundle: true, minify: true, platform: "browser", write: false };
  return (await build({ stdin: { contents, resolveDir: "." }, ...options })).outputFiles[0].text;
}

async function measure(name, script, { server, profile }) {
  server.files["/"] = "<!doctype html>";
  server.files["/logger.js"] = script;
  const page = await (await launchWithProfile("chromium", profile)).newPage();
  await page.goto(server.origin);
  // A browser that has just started is busy with itself.
  await page.waitForTimeout(1000);
  const tasks = await tasksDuring(page, () =>
    page.evaluate(`(async () => {
      await new Promise((onload) => document.head.append(Object.assign(document.createElement("script"), { src: "/logger.js", onload })));
      for (let at = 0; at < ${EVENTS}; at++) {
        logger.info("Priced item " + at, { sku: "sku-" + at, price: at });
        await new Promise((resolve) => setTimeout(resolve, ${GAP_MS}));
      }
      await finish();
    })()`),
  );
  await page.context().close();
  const arrived = new Set(server.requests.flatMap(({ body }) => body.match(/Priced item \d+/g) ?? []));
  if (name !== "No logger" && arrived.size !== EVENTS) throw new Error(`${name}: ${arrived.size} events arrived`);
  return tasks.reduce((sum, { tdur = 0 }) => sum + tdur, 0) / 1000;
}

const contenders = [];
for (const [name, source] of Object.entries(CONTENDERS))
  contenders.push({ name, script: await bundle(source), runs: [] });
for (let round = 0; round < ROUNDS; round++)
  for (const { name, script, runs } of contenders)
    runs.push(await withDurablePage("chromium", (given) => measure(name, script, given)));

printTable(
  `Chromium: main-thread milliseconds for the start and ${EVENTS} events, ${GAP_MS} ms apart`,
  contenders.map(({ name, runs }) => ({
    logger: name,
    median: median(runs),
    least: Math.min(...runs),
    most: Math.max(...runs),
  })),
);
