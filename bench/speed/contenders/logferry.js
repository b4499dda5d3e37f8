import { configure, getLogger, jsonLinesLayout, patternLayout, writerAppender } from "logferry";
import { BOUND, errorOf, LOGGER, skuOf, spelled } from "../inputs.js";

const loggers = {};

/** Loggers that were made earlier keep their appenders. */
function loggerFor(write, layout = jsonLinesLayout(), name = LOGGER) {
  loggers[name] ??= { level: "info", appenders: [writerAppender({ write, layout })] };
  configure({ loggers, root: { appenders: [] } });
  return getLogger(name);
}

export const works = {
  disabled(write) {
    const log = loggerFor(write);
    return (at) => log.debug("Added {} x {}", at, "sku-1");
  },
  json(write) {
    const log = loggerFor(write);
    return (at) => log.info("Order paid", { orderId: at, sku: skuOf(at), isGift: true });
  },
  child(write) {
    const log = loggerFor(write).with(BOUND);
    return (at) => log.info("Order paid", { orderId: at, sku: skuOf(at), isGift: true });
  },
  error(write) {
    const log = loggerFor(write);
    return (at) => log.error("Order failed", errorOf(at));
  },
  sameError(write) {
    const log = loggerFor(write);
    return () => log.error("Order failed", errorOf(0));
  },
  pattern(write) {
    const log = loggerFor(write, patternLayout({ pattern: "%d{ISO8601} %-5p %c - %m%n" }), "shop.text");
    return (at) => log.info("Added {} x {}", at, skuOf(at));
  },
  mixed(write) {
    const log = loggerFor(write);
    const calls = spelled("{}", "{}");
    return (at) => {
      const { gaps, template, fields } = calls[at % 50];
      if (gaps === 0) log.info(template, fields);
      else if (gaps === 1) log.info(template, at, fields);
      else log.info(template, at, skuOf(at), fields);
    };
  },
};
