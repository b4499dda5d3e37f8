// The entries whose types need neither DOM nor Node types.
import {
  configure,
  configureFrom,
  consoleAppender,
  definePlugin,
  fetchAppender,
  getLogger,
  type HistoryAppender,
  indexedDbQueue,
  jsonLinesLayout,
  levelOption,
  matching,
  matchOptions,
  newBuilder,
  required,
  writerAppender,
} from "logferry";
import { describeElements, type ElementDescription } from "logferry/inspect";
import { captureLogs } from "logferry/testing";
import { withLogging } from "logferry/workers";
import { xmlConfigurationFactory } from "logferry/xml";
import { yamlConfigurationFactory } from "logferry/yaml";

const lines: string[] = [];
const remote = fetchAppender({
  url: "/logs",
  queue: indexedDbQueue({ maxSize: "1MB" }),
  headers: async () => ({ a: "b" }),
});
configure({
  root: { level: "info", appenders: [consoleAppender(), { ref: remote, level: "warn" }] },
  loggers: {
    db: { appenders: [writerAppender({ write: (line: string) => lines.push(line), layout: jsonLinesLayout() })] },
  },
});
export const queued: number = remote.getCounts().queued;

const exactly = definePlugin({
  name: "Exactly",
  category: "filter",
  options: { level: required(levelOption()), ...matchOptions },
  create: ({ level, ...results }) => matching(results, (event) => event.level === level),
});
const vault = definePlugin({
  name: "vault",
  category: "lookup",
  create: () => ({ trust: "application", lookup: (key: string) => key }),
});
newBuilder(exactly).setLevel("warn").setOnMatch("DENY").build();

/** Whether code may call a plugin with those options. */
type Accepts<Plugin extends (options: never) => unknown, Options> = Options extends Parameters<Plugin>[0]
  ? true
  : false;
export const needsItsRequiredOption: Accepts<typeof exactly, { onMatch: "DENY" }> = false;
export const checksChoices: Accepts<typeof exactly, { level: "warn"; onMatch: "MAYBE" }> = false;

const context = await configureFrom("/log4j2.xml", {
  plugins: [exactly, vault, xmlConfigurationFactory, yamlConfigurationFactory],
});
await context.getAppender<HistoryAppender>("history")?.query({ level: "warn" });
getLogger(import.meta).info("Added {}", 1);

export const worker: { fetch(request: string): string } = withLogging(
  { fetch: (request: string) => request },
  { config: (env: { URL: string }) => env.URL },
);

export const captured: string[] = captureLogs({ level: "warn" }).messages;
export const elements: readonly ElementDescription[] = describeElements();

// @ts-expect-error A message is no number, which would pass if the types had come out as `any`.
export const wrong: number[] = captureLogs().messages;
