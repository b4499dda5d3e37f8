import {
  API_VERSION,
  definePlugin,
  Level,
  type LoggerContextFactory,
  parameterizedMessageFactory,
  type Provider,
} from "logferry";

/** Replaces the whole core: it hands each line to `write`. */
function linesTo(write: (line: string) => void): LoggerContextFactory {
  const messages = parameterizedMessageFactory();
  return {
    getSink: (logger) => ({
      level: Level.INFO,
      log({ level, args: [template, ...args] }) {
        write(`${level.name} ${logger}: ${messages.newMessage(String(template), args).getFormattedMessage()}`);
      },
    }),
  };
}

/** For `registerProvider`. */
export const lineProvider = (write: (line: string) => void): Provider => ({
  name: "lines",
  priority: 20,
  apiVersions: [API_VERSION],
  factory: linesTo(write),
});

/** For the setting `loggerContextFactory`. */
export const lineFactory = definePlugin({
  name: "LineFactory",
  category: "loggerContextFactory",
  create: () => linesTo((line) => console.info(`LineFactory wrote ${line}`)),
});
