// A standard plugin that is not in core-plugins.ts needs a line here. Its name is all that it adds to other pages.

/** Gives a module whose exports are plugins, lists of them, or tools. */
export type Part = () => Promise<object>;

const routes: Part = () => import("./parts/routing.js");
const failover: Part = () => import("../../appenders/failover-appender.js");
const patterns: Part = () => import("./parts/patterns.js");
const noDisk: Part = () => import("../../files/stand-ins.js");
const pairs: Part = () => import("../elements/pair-elements.js");
const delivery: Part = () => import("./parts/delivery.js");

export const arbiters: Part = () => import("./parts/arbiters.js");

/** By category, then by the names of the elements that one module has. A name's aliases follow it after slashes. */
const CATALOGUE: Readonly<Record<string, Readonly<Record<string, Part>>>> = {
  appender: {
    Async: () => import("../../appenders/async-appender.js"),
    Beacon: () => import("../../appenders/remote/beacon-appender.js"),
    CloudflareQueue: () => import("../../appenders/remote/cloudflare-queue-appender.js"),
    Failover: failover,
    "Fetch/Http": delivery,
    "File/RollingFile/RandomAccessFile/RollingRandomAccessFile": noDisk,
    FlightRecorder: () => import("../../appenders/flight-recorder/flight-recorder-appender.js"),
    IndexedDB: () => import("../../appenders/history/indexed-db-appender.js"),
    "List Null Writer": () => import("./parts/plain-appenders.js"),
    MessagePort: () => import("../../appenders/forwarding/message-port-appender.js"),
    Rewrite: () => import("../../appenders/rewrite-appender.js"),
    Routing: routes,
  },
  arbiter: { "DefaultArbiter EnvironmentArbiter RuntimeArbiter SystemPropertyArbiter": arbiters },
  autoContext: { AutoContext: () => import("../../capture/auto-context.js") },
  capture: { Capture: () => import("../../capture/capture.js") },
  failovers: { Failovers: failover },
  filter: {
    BurstFilter: () => import("../../filters/burst-filter.js"),
    DenyAllFilter: () => import("../../filters/deny-all-filter.js"),
    DuplicateFilter: () => import("../../filters/duplicate-filter.js"),
    DynamicThresholdFilter: () => import("../../filters/dynamic-threshold-filter.js"),
    "LevelMatchFilter LevelRangeFilter ThresholdFilter": () => import("../../filters/level-filters.js"),
    "MapFilter StructuredDataFilter ThreadContextMapFilter/ContextMapFilter": () =>
      import("../../filters/map-filters.js"),
    "MarkerFilter NoMarkerFilter": () => import("../../filters/marker-filters.js"),
    RegexFilter: () => import("../../filters/regex-filter.js"),
    SamplingFilter: () => import("../../filters/sampling-filter.js"),
    StringMatchFilter: () => import("../../filters/string-match-filter.js"),
    TimeFilter: () => import("../../filters/time-filter.js"),
  },
  keyValuePair: { KeyValuePair: pairs },
  layout: {
    EcsLayout: () => import("../../layouts/elastic/ecs-layout.js"),
    ElasticsearchLayout: () => import("../../layouts/elastic/elasticsearch-layout.js"),
    JsonLayout: () => import("../../layouts/json-layout.js"),
    JsonLinesLayout: () => import("../../layouts/json-lines-layout.js"),
    MessageLayout: () => import("../../layouts/message-layout.js"),
    OtlpLayout: () => import("../../layouts/otlp/otlp-layout.js"),
    PatternLayout: patterns,
  },
  limits: { ValueLimits: () => import("../elements/value-limits.js") },
  logger: { "AsyncLogger AsyncRoot": () => import("../elements/async-logger-elements.js") },
  patternMatch: { PatternMatch: patterns },
  patternSelector: { "LevelPatternSelector MarkerPatternSelector": patterns },
  property: { Property: pairs },
  purgePolicy: { IdlePurgePolicy: routes },
  queue: { DiskQueue: noDisk, IndexedDbQueue: () => import("./parts/stored.js"), MemoryQueue: delivery },
  recordingStore: { IndexedDbRecording: () => import("../../appenders/flight-recorder/indexed-db-recording.js") },
  replace: { Replace: patterns },
  rewritePolicy: {
    "LoggerNameLevelRewritePolicy MapRewritePolicy PropertiesRewritePolicy": () =>
      import("../../policies/rewrite-policies.js"),
    RedactionPolicy: () => import("../../policies/redaction/redaction-policy.js"),
  },
  route: { Route: routes },
  routes: { Routes: routes },
};

/** `[category, name and aliases, part]` for each element. */
export const LISTED = Object.entries(CATALOGUE).flatMap(([category, parts]) =>
  Object.entries(parts).flatMap(([all, part]) =>
    all.split(" ").map((names) => [category, names.split("/"), part] as const),
  ),
);
