import { parseLevel } from "../api/defined-levels.js";
import { StructuredDataMessage } from "../api/map-message.js";
import { pairsToText, type Values } from "../api/values/value.js";
import type { LogEvent } from "../core/events/log-event.js";
import type { RewritePolicy } from "../plugins/categories.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { choiceOption, nameOption } from "../plugins/option.js";
import { pairsOption, valueFor, valuesFor } from "../plugins/structure-options.js";

/** Changes the levels of the events of loggers whose names begin with `logger`. */
export const loggerNameLevelRewritePolicy = definePlugin({
  name: "LoggerNameLevelRewritePolicy",
  category: "rewritePolicy",
  options: {
    /** The beginning of the loggers' names. Without it, every logger. */
    logger: nameOption(""),
    /** Each level with the one that replaces it. */
    pairs: pairsOption(),
  },
  create({ logger, pairs }): RewritePolicy {
    const levels = new Map(pairs.map((pair) => [parseLevel(pair.key), parseLevel(valueFor(pair))]));
    return {
      rewrite(event) {
        const level = event.logger.startsWith(logger) && levels.get(event.level);
        return level ? { ...event, level } : event;
      },
    };
  },
});

/** The text of a MapMessage is made of its entries, and must change with them. */
function messageWith(fields: Values, { message, template, structuredData, fields: before }: LogEvent): string {
  if (structuredData)
    return new StructuredDataMessage(structuredData.id, template, structuredData.type, fields).getFormattedMessage();
  // The fields may hold more than the message's own entries.
  const listsFields = !message || Object.keys(before ?? {}).some((key) => message.includes(`${key}="`));
  return template === undefined && listsFields ? pairsToText(fields) : message;
}

/** Sets fields of events that have some, and a MapMessage's text with them. */
export const mapRewritePolicy = definePlugin({
  name: "MapRewritePolicy",
  category: "rewritePolicy",
  options: {
    /** `Update` changes only the fields that are there. */
    mode: choiceOption(["Add", "Update"], "Add"),
    /** The fields to set. */
    pairs: pairsOption(),
  },
  create: ({ mode, pairs }): RewritePolicy => ({
    rewrite(event) {
      const before = event.fields;
      if (!before) return event;
      const applied = pairs.filter(({ key }) => mode === "Add" || Object.hasOwn(before, key));
      const fields = { ...before, ...valuesFor(applied, event) };
      return { ...event, fields, message: messageWith(fields, event) };
    },
  }),
});

/** Sets context data. */
export const propertiesRewritePolicy = definePlugin({
  name: "PropertiesRewritePolicy",
  category: "rewritePolicy",
  options: {
    /** The entries to set. */
    properties: pairsOption("property"),
  },
  create: ({ properties }): RewritePolicy => ({
    rewrite: (event) => ({ ...event, context: { ...event.context, ...valuesFor(properties, event) } }),
  }),
});
