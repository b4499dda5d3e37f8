import { type Appender, type AppenderInput, type AppenderRef, toAppenderRef } from "../core/appending/appender.js";
import type { LogEvent } from "../core/events/log-event.js";
import type { ConfigNode } from "./config-node.js";
import type { ConfigurationAccess } from "./configuration-access.js";
import { attributeOption, type Option } from "./option.js";

/** The element's own text. A file may also give it as an attribute. */
export function valueOption(): Option<string, string | undefined> {
  return { kind: "value", type: "string", parse: String };
}

/** The element itself. Its children that no other option takes are left unbuilt. */
export function nodeOption(): Option<ConfigNode, ConfigNode | undefined> {
  return { kind: "node", type: "node", parse: (node) => node };
}

/** The configuration that is being built. */
export function configurationOption(): Option<never, ConfigurationAccess> {
  return { kind: "configuration", type: "configuration", parse: (_, configuration) => configuration };
}

/** Another appender: by name in a file, and itself in code. */
export function appenderOption(): Option<Appender, Appender | undefined> {
  return attributeOption("appender", (input: Appender | string, configuration): Appender => {
    const named = typeof input === "string" ? configuration.getAppender?.(input.trim()) : undefined;
    return named ?? toAppenderRef(input as Appender).ref;
  });
}

/** `<AppenderRef>` elements. In code, a list of appenders. */
export function appenderRefsOption(): Option<readonly AppenderInput[], readonly AppenderRef[]> {
  const parse = (inputs: readonly AppenderInput[]): AppenderRef[] => inputs.map(toAppenderRef);
  return { kind: "element", type: "appenderRef", many: true, parse, fallback: [] };
}

/** Text, or a function that gives it for an event. */
export type PerEvent = string | ((event: LogEvent) => string);

/** What a `<KeyValuePair>` or a `<Property>` gives. */
export interface Pair {
  readonly key: string;
  readonly value: PerEvent;
}

/** An object, whose values may be lists to repeat a key, or a list of pairs. */
export type PairsInput = Readonly<Record<string, PerEvent | number | boolean | readonly string[]>> | readonly Pair[];

function toPairs(input: PairsInput): Pair[] {
  if (Array.isArray(input)) return input as Pair[];
  return Object.entries(input as Record<string, unknown>).flatMap(([key, values]) =>
    [values].flat().map((value) => ({ key, value: typeof value === "function" ? (value as PerEvent) : String(value) })),
  );
}

/** `<KeyValuePair>` or `<Property>` elements, whose values may differ from event to event. See `valueFor`. */
export function pairsOption(
  category: "keyValuePair" | "property" = "keyValuePair",
): Option<PairsInput, readonly Pair[]> {
  return { kind: "element", type: category, many: true, parse: toPairs, fallback: [] };
}

/** A pair's value. Without an event, what needs one is left unresolved. */
export function valueFor({ value }: Pair, event?: LogEvent): string {
  return typeof value === "string" ? value : value(event as LogEvent);
}

/** The pairs as an object, with their values for that event. */
export function valuesFor(pairs: readonly Pair[], event?: LogEvent): Record<string, string> {
  return Object.fromEntries(pairs.map((pair) => [pair.key, valueFor(pair, event)]));
}
