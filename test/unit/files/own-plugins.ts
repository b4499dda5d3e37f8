// A user's rolling plugins, written to the published types alone.
import { configure, definePlugin, rollingFileAppender, sizeBasedTriggeringPolicy } from "logferry";
import { folder } from "../support/folder.js";
import { configureXml, printed } from "../support/set-up.js";
import { fileWith } from "./support.js";

export const own = (category: string, product: unknown) =>
  definePlugin({ name: "Own", category, create: () => product });

/** Without policies of its own, it rolls over before each event but the first. */
export function inCode(options: object) {
  const file = rollingFileAppender({
    fileName: `${folder}/a.log`,
    filePattern: `${folder}/a-%i`,
    policies: [sizeBasedTriggeringPolicy({ size: 1 })],
    ...options,
  });
  configure({ root: { level: "info", appenders: [file] } });
}

/** `<Own/>` gives `product`. Resolves to the problems. */
export async function inFile(appender: string, category: string, product: unknown, options = {}) {
  return (await configureXml(fileWith(appender), { plugins: [own(category, product)], ...options })).problems;
}

export const warnings = () => printed.map(({ text }) => text).join("\n");

export function fail(): never {
  throw new Error("broken");
}
