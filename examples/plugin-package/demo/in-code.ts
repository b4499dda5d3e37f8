import * as logferry from "logferry";
import * as own from "../src/index.js";
import { folder, runApplication } from "./application.js";

own.flags.set("logLevel", "trace").set("quietBus", "on");
logferry.setContextSelector(own.packageSelector());
logferry.setThreadContextMap(own.lowerCaseMap());

const screen = logferry.consoleAppender({
  filter: own.repeatFilter({ allowed: 2 }),
  layout: logferry.patternLayout({
    converters: [own.maskConverter],
    patternSelector: own.errorPatternSelector({
      errors: "!!!!! %c %X - %m%n",
      others: "%-5p %c %X - %mask{%m}{4}%notEmpty{ %K}%n",
    }),
  }),
});

const columns = [own.column({ part: "level", title: "Severity" }), own.column({ part: "message", title: "Text" })];
const audit = own.channelAppender({ channel: "audit", layout: own.csvLayout({ columns }) });

const conditions = [logferry.ifFileName({ glob: "jobs-*.log" }), own.ifEveryOther()];
const file = logferry.rollingFileAppender({
  fileName: `${folder}/jobs.log`,
  filePattern: `${folder}/jobs-%i.log`,
  policies: [own.countPolicy({ events: 2 })],
  strategy: own.stepStrategy({
    actions: [own.announceAction(), logferry.deleteAction({ basePath: folder, sorter: own.oldestFirst(), conditions })],
  }),
});

const byArea = {
  shop: screen,
  bus: screen,
  private: logferry.rewriteAppender({
    policies: [own.noFieldsPolicy(), logferry.redactionPolicy({ hash: own.lengthHash() })],
    appenders: [screen],
  }),
  payments: logferry.flightRecorderAppender({ store: own.memoryRecording(), appenders: [screen] }),
  jobs: file,
};
const areas = logferry.routingAppender({
  routes: own.areaRoutes({ routes: Object.entries(byArea).map(([key, ref]) => logferry.route({ key, ref })) }),
  purgePolicy: own.purgeAfter({ idle: "1m" }),
});

logferry.configure({
  capture: [own.busCapture()],
  autoContext: own.regionContext({ region: "eu" }),
  limits: own.terseLimits(),
  messageFactory: own.numberedMessageFactory(),
  flowMessageFactory: own.arrowFlowMessageFactory(),
  logEventFactory: own.taggingEventFactory(),
  contextDataInjector: own.releaseInjector({ release: "2.4.0" }),
  root: { level: own.flagLookup().lookup("logLevel"), appenders: [areas, { ref: audit, level: "error" }] },
  loggers: [
    own.quietLogger({ name: "shop.db", level: "debug", keep: 2 }),
    logferry.logger({ name: "shop.ads", level: "error" }),
    logferry.logger({ name: "bus", level: own.flagArbiter({ flag: "quietBus" }).isCondition() ? "error" : "all" }),
  ],
});
await runApplication();

// A provider with a higher priority takes over the loggers.
logferry.registerProvider(own.lineProvider((line) => console.info(`LineFactory wrote ${line}`)));
logferry.getLogger("shop.cart").info("Goodbye, {}", "ana");
