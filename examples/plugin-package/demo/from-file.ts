import { configureFrom, getLogger } from "logferry";
import { flags, plugins } from "../src/index.js";
import { folder, runApplication } from "./application.js";

flags.set("logLevel", "trace").set("quietBus", "on");

// Two files are merged, and the second is in a format of our own.
await configureFrom(["demo/log4j2.xml", "demo/overrides.levels"], {
  plugins,
  onError: "throw",
  properties: {
    folder,
    "logferry.contextSelector": "PackageSelector",
    "logferry.threadContextMap": "LowerCaseMap",
    "logferry.messageFactory": "NumberedMessageFactory",
    "logferry.flowMessageFactory": "ArrowFlowMessageFactory",
    "logferry.logEventFactory": "TaggingEventFactory",
    "logferry.contextDataInjector": "ReleaseInjector",
    "logferry.contextDataInjectorRelease": "2.4.0",
  },
});
await runApplication();

// Another implementation takes over the loggers.
await configureFrom("demo/overrides.levels", {
  plugins,
  properties: { "logferry.loggerContextFactory": "LineFactory" },
});
getLogger("shop.cart").info("Goodbye, {}", "ana");
