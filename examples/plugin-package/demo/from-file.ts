import { configure, configureFrom, getLogger, newBuilder, registerProvider, shutdown, ThreadContext } from "logferry";
import { channelAppender, channels } from "./plugins/channel-appender.js";
import { flags } from "./plugins/flag-lookup.js";
import { plugins } from "./plugins/index.js";
import { framedLayout } from "./plugins/layouts.js";
import { lineProvider } from "./plugins/provider.js";

flags.set("logLevel", "trace");

// Two files are merged, and the second is in a format of our own.
const files = ["log4j2.xml", "overrides.levels"].map((name) => new URL(name, import.meta.url).href);
await configureFrom(files, {
  plugins,
  onError: "throw",
  properties: {
    "logferry.contextSelector": "PackageSelector",
    "logferry.threadContextMap": "LowerCaseMap",
    "logferry.messageFactory": "NumberedMessageFactory",
    "logferry.flowMessageFactory": "ArrowFlowMessageFactory",
    "logferry.logEventFactory": "TaggingEventFactory",
    "logferry.contextDataInjector": "ReleaseInjector",
    "logferry.contextDataInjectorRelease": "2.4.0",
  },
});

const log = getLogger("shop.cart");
ThreadContext.put("User", "ana");
log.traceEntry("pay({0})", 7);
log.info("Card {1} paid order {0} #billing", 7, "4111111111111111");
for (let attempt = 0; attempt < 5; attempt++) log.warn("The printer is busy");
log.traceExit(true);
getLogger("shop.ads").warn("The .levels file hides this");

const db = getLogger("shop.db");
for (const step of ["connect", "begin", "insert"]) db.debug(step);
db.error("deadlock");
console.info(`The audit channel has ${channels.get("audit").received.join("").trim()}`);

// One package gets a context of its own, configured in code with a builder.
const wire = newBuilder(channelAppender).setChannel("wire").setLayout(framedLayout()).build();
configure({ scope: "charts", root: { level: "info", appenders: [wire] } });
getLogger("render", { module: "file:///app/node_modules/charts/index.js" }).info("drawn");
console.info(`The wire channel has the bytes ${channels.get("wire").received[0].join(" ")}`);

await shutdown();

// A provider with a higher priority takes over the loggers that exist already.
const withdraw = registerProvider(lineProvider((line) => console.info(`Another provider wrote ${line}`)));
log.info("Goodbye, {}", "ana");
withdraw();
