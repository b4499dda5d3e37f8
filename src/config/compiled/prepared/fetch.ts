import { parseLevel } from "../../../api/defined-levels.js";
import { deliveringAppender } from "../../../appenders/delivering/delivering-appender.js";
import { fetchTransport } from "../../../appenders/remote/fetch-transport.js";
import type { Option } from "../../../plugins/declaration.js";
import { prepared, resolvedBy } from "./prepared.js";

const DEFAULTS = {
  batchSize: 500,
  batchBytes: 262_144,
  batchDelay: 1000,
  flushLevel: "ERROR",
  timeout: 10_000,
  method: "POST",
};

/** For a Fetch with no headers, binding or owner. */
export const preparedFetch = prepared(
  "Fetch",
  "appender",
  (given: { url: string }) => {
    const values = { ...DEFAULTS, ...given, headers: Object.assign(() => ({}), { fixed: "{}" }) };
    return deliveringAppender(
      { ...values, flushLevel: parseLevel(values.flushLevel) } as never,
      fetchTransport(values),
    );
  },
  { url: resolvedBy("resolveDestination"), configuration: { kind: "configuration" } as Option },
);
