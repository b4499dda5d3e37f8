import { entryOf, entryText } from "../api/values/value.js";
import type { LogEvent } from "../core/events/log-event.js";
import { definePlugin, type Outputs } from "../plugins/define-plugin.js";
import { choiceOption, required } from "../plugins/option.js";
import { pairsOption, valueFor } from "../plugins/structure-options.js";
import { matching, matchOptions } from "./match.js";

const options = {
  /** The wanted values. A key that is given several times may have any of them. */
  pairs: required(pairsOption()),
  /** Whether all keys must match, or one. */
  operator: choiceOption(["and", "or"], "and"),
  ...matchOptions,
};

function pairsTest(
  { pairs, operator }: Outputs<typeof options>,
  read: (event: LogEvent, key: string) => string | undefined,
): (event: LogEvent) => boolean {
  const wanted = new Map<string, Set<string | undefined>>();
  for (const pair of pairs) wanted.set(pair.key, (wanted.get(pair.key) ?? new Set()).add(valueFor(pair)));
  const entries = [...wanted];
  return (event) => entries[operator === "and" ? "every" : "some"](([key, values]) => values.has(read(event, key)));
}

/** Matches by the event's context data. */
export const threadContextMapFilter = definePlugin({
  name: "ThreadContextMapFilter",
  aliases: ["ContextMapFilter"],
  category: "filter",
  options,
  create: (given) =>
    matching(
      given,
      pairsTest(given, (event, key) => entryText(event.context, key)),
    ),
});

/** Matches by the event's fields. NEUTRAL for an event that has none. */
export const mapFilter = definePlugin({
  name: "MapFilter",
  category: "filter",
  options,
  create(given) {
    const test = pairsTest(given, (event, key) => entryText(event.fields, key));
    return matching(given, (event) => event.fields && test(event));
  },
});

/** Matches a StructuredDataMessage by `id`, `id.name`, `type`, `message` or its entries. NEUTRAL for other events. */
export const structuredDataFilter = definePlugin({
  name: "StructuredDataFilter",
  category: "filter",
  options,
  create(given) {
    const test = pairsTest(given, ({ structuredData, message, fields }, key) => {
      const parts = { ...structuredData, "id.name": structuredData?.id.split("@")[0], message };
      return entryOf(parts, key.toLowerCase()) ?? entryText(fields, key);
    });
    return matching(given, (event) => event.structuredData && test(event));
  },
});
