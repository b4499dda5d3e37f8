import { configure, flush, getLogger, newBuilder, shutdown, ThreadContext } from "logferry";
import { announced, bus, channelAppender, channels, framedLayout, recordings } from "../src/index.js";

/** Where the demo's log files go. */
export const folder = `logs/${Date.now()}`;

/** Logs something for each plugin to work on. It prints the same under either configuration. */
export async function runApplication() {
  const log = getLogger("shop.cart");
  ThreadContext.put("User", "ana");
  log.traceEntry("pay({0})", 7);
  log.info("Card {1} paid order {0} #billing", 7, "4111111111111111");
  for (let attempt = 0; attempt < 5; attempt++) log.warn("The printer is busy");
  log.info("Packed", { items: ["cup", "pot", "tray", "jug"] });
  log.traceExit(true);
  getLogger("shop.ads").warn("Its level hides this");
  getLogger("private").info("Signed in as ana@example.com", { plan: "gold" });

  const db = getLogger("shop.db");
  for (const step of ["connect", "begin", "insert"]) db.debug(step);
  db.error("deadlock");
  console.info(`The audit channel has ${channels.get("audit")?.received.join("").trim()}`);

  for (const type of ["job", "failure"]) bus.dispatchEvent(new Event(type));

  getLogger("payments").debug("Asked the bank");
  for (let job = 0; job < 7; job++) {
    getLogger("jobs").info("Job {0}", job);
    await flush();
  }
  console.info(`The recording has ${[...recordings.values()].flat().length} line, and the archives were ${announced}`);

  // One package gets a context of its own, configured with a builder.
  const wire = newBuilder(channelAppender).setChannel("wire").setLayout(framedLayout()).build();
  configure({ scope: "charts", root: { level: "info", appenders: [wire] } });
  getLogger("render", { module: "file:///app/node_modules/charts/index.js" }).info("drawn");
  console.info(`The wire channel has the bytes ${channels.get("wire")?.received[0]}`);

  await shutdown();
}
