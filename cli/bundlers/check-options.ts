import { inspect } from "node:util";
import type { BundlerOptions } from "./bundler-options.js";

type Kind = readonly [wanted: string, fits: (value: unknown) => boolean];

const RUNTIMES: readonly unknown[] = ["browser", "service-worker", "workerd", "deno", "node"];

const isText = (value: unknown): boolean => typeof value === "string" && value.trim() !== "";
const isObject = (value: unknown): value is object => typeof value === "object" && !!value && !Array.isArray(value);

const TEXT: Kind = ["text that is not empty", isText];
const FLAG: Kind = ["true or false", (value) => typeof value === "boolean"];
const VALUES: Kind = [
  "an object whose values are text",
  (value) => isObject(value) && Object.values(value).every((one) => typeof one === "string"),
];
const listOf = (items: string): Kind => [`a list of ${items}`, (value) => Array.isArray(value) && value.every(isText)];

const KINDS: Readonly<Record<keyof BundlerOptions, Kind>> = {
  url: TEXT,
  publish: FLAG,
  plugins: listOf("modules' paths"),
  include: listOf("elements' names"),
  runtime: [`one of ${RUNTIMES.join(", ")}`, (value) => RUNTIMES.includes(value)],
  release: TEXT,
  maps: TEXT,
  strict: FLAG,
  properties: VALUES,
  lookups: VALUES,
};

/** A bundler's config is often plain JavaScript, where nothing else would catch a mistake. */
export function checkOptions(options: unknown): asserts options is BundlerOptions {
  if (!isObject(options))
    throw new TypeError(`logferry: the options must be an object, such as { url: "/log4j2.xml" }`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(KINDS, name))
      throw new TypeError(`logferry: unknown option "${name}". The options are ${Object.keys(KINDS).join(", ")}`);
    const [wanted, fits] = KINDS[name as keyof BundlerOptions];
    if (value !== undefined && !fits(value))
      throw new TypeError(`logferry: the option ${name} must be ${wanted}, but is ${inspect(value, { depth: 0 })}`);
  }
}
