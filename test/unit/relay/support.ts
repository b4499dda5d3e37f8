import { configure, fetchAppender } from "logferry";
import { createRelay } from "logferry/relay";
import { server } from "../support/collector.js";

export const record = (message: string, more = {}) => ({
  id: `page-${message}`,
  time: "2026-01-02T03:04:05.678Z",
  level: "INFO",
  logger: "app",
  message,
  ...more,
});
export const lines = (...records) =>
  records.map((one) => `${typeof one === "string" ? one : JSON.stringify(one)}\n`).join("");
export const numbered = (count: number) => Array.from({ length: count }, (_, at) => record(`${at}`));

export const backEnd = (options = {}) => fetchAppender({ url: `${server.origin}/logs`, ...options });

/** Gives a function that posts to a relay in front of those appenders. */
export function relayTo(appenders = [backEnd()], options = {}, parts = {}) {
  configure({ root: { level: "info", appenders }, ...parts });
  return poster(options);
}

export function poster(options = {}) {
  const relay = createRelay(options);
  return (body, headers = {}, init = {}, info?) =>
    relay(new Request("https://shop.invalid/logs", { method: "POST", body, headers, duplex: "half", ...init }), info);
}
