import { configure, type ConfigureOptions, getLogger, type Layout, listAppender } from "logferry";

/** Sends every level to one List appender. `log` is the logger `shop.cart`. */
export function capture({ layout, ...options }: ConfigureOptions & { layout?: Layout } = {}) {
  const list = listAppender({ layout });
  const context = configure({ root: { level: "all", appenders: [list] }, ...options });
  return { context, list, log: getLogger("shop.cart"), lines: list.lines, events: list.events };
}

export function fail(): never {
  throw new Error("broken");
}
