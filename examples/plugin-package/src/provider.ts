import { API_VERSION, Level, parameterizedMessageFactory } from "logferry";

/** An implementation of the logging API that replaces the whole core: it hands each line to `write`. */
export function lineProvider(write, { name = "lines", priority = 20 } = {}) {
  const messages = parameterizedMessageFactory();
  return {
    name,
    priority,
    apiVersions: [API_VERSION],
    factory: {
      getSink: (logger) => ({
        level: Level.INFO,
        log({ level, args: [template, ...args] }) {
          write(`${level.name} ${logger}: ${messages.newMessage(String(template), args).getFormattedMessage()}`);
        },
      }),
    },
  };
}
