import { getLogger } from "logferry";
import { expect, vi } from "vitest";
import { xml } from "../config/support/samples.js";
import { folder } from "../support/folder.js";
import { configureXml } from "../support/set-up.js";

export const LINES = '<PatternLayout pattern="%m%n"/>';

/** `~` is the test's folder. */
export const fileWith = (appenders: string, loggers?: string) =>
  xml({ appenders: appenders.replaceAll("~", folder), loggers });

export async function use(appenders: string, loggers?: string) {
  const { context, problems } = await configureXml(fileWith(appenders, loggers));
  expect(problems).toEqual([]);
  return context;
}

export const rolling = (pattern: string, inside: string, fileName = 'fileName="~/a.log"') =>
  `<RollingFile name="out" ${fileName} filePattern="~/${pattern}">${LINES}${inside}</RollingFile>`;

export const bySize = (size: number) => `<SizeBasedTriggeringPolicy size="${size}"/>`;

const range = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, at) => `event ${String(from + at).padStart(3, "0")}`);

/** Each line has ten bytes. */
export const lines = (from: number, to = from) =>
  range(from, to)
    .map((line) => `${line}\n`)
    .join("");

export function log(from: number, to = from) {
  for (const message of range(from, to)) getLogger("app").info(message);
}

export function setClock(time: string) {
  if (!vi.isFakeTimers()) vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout"] });
  vi.setSystemTime(new Date(time));
}
