import { parseLevel } from "../../../api/defined-levels.js";
import { LoggerConfig, type LoggerConfigOptions } from "../../../core/hierarchy/logger-config.js";
import { prepared, resolvedBy } from "./prepared.js";

/** Its values are the configuration's parts. */
export const preparedConfiguration = prepared("Configuration", "configuration", (parts: { status?: string }) => ({
  ...parts,
  status: parts.status && parseLevel(parts.status),
}));

/** `<Logger>` and `<Root>`. */
export const preparedLogger = prepared(
  "Logger",
  "logger",
  ({ name = "", ...options }: LoggerConfigOptions & { name?: string }) =>
    new LoggerConfig(name === "root" ? "" : name, options),
);

/** `<AppenderRef>`. */
export const preparedAppenderRef = prepared("AppenderRef", "appenderRef", Object, { ref: resolvedBy("getAppender") });
