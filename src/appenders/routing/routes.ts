import { type Appender, needsLocation } from "../../core/appending/appender.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { templateOption } from "../../lookups/template-option.js";
import type { Template } from "../../plugins/configuration-access.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { choiceOption, codeOption, elementsOption, required, stringOption } from "../../plugins/option.js";
import { numberOption } from "../../plugins/quantity-options.js";
import { appenderOption, configurationOption, nodeOption } from "../../plugins/structure-options.js";

type CreateAppender = (key: string, event: LogEvent) => Appender | undefined;

/** What `route` makes. */
export interface Route {
  readonly key?: string;
  readonly ref?: Appender;
  readonly create?: CreateAppender;
  readonly needsLocation?: boolean;
}

/** What `routes` makes. */
export interface Routes {
  readonly pattern: Template;
  readonly routes: readonly Route[];
}

/** Where events with one key go: to a named appender, or to one made for the key from the element inside. */
export const route = definePlugin({
  name: "Route",
  category: "route",
  options: {
    /** Without one, this is the route of every key that has none of its own. */
    key: stringOption(),
    /** The appender that gets the events. */
    ref: appenderOption(),
    /** Makes the appender for a key: `(key, event) => appender`. */
    create: codeOption<CreateAppender>(),
    /** In a file, the appender that is made for each key. Code has `create` for that. */
    node: nodeOption(),
    configuration: configurationOption(),
  },
  create({ key, ref, create, node, configuration }): Route {
    if (ref ?? create) return { key, ref, create };
    const [element] = node?.children ?? [];
    if (!element) throw new Error("it leads nowhere. Give it a ref, or an appender to make");
    const build = (event?: LogEvent): Appender | undefined => {
      const product = configuration.build?.(element, event);
      if (product === undefined || "append" in Object(product)) return product as Appender | undefined;
      throw new Error(`<${element.name}> is not an appender`);
    };
    // Making one now shows its mistakes with the file's others. It is never started.
    const trial = build();
    return { key, create: (_, event) => build(event), needsLocation: trial && needsLocation(trial) };
  },
});

/** A Routing appender's routes, and how an event's key is found. */
export const routes = definePlugin({
  name: "Routes",
  category: "routes",
  options: {
    /** Gives an event's key. Such as `$${ctx:tenant}`, or in code a function of the event. */
    pattern: required(templateOption()),
    /** One for each key, and perhaps one for all others. */
    routes: required(elementsOption<Route>("route")),
  },
  create: (given): Routes => given,
});

const UNIT_MS = { MILLISECONDS: 1, SECONDS: 1000, MINUTES: 60_000, HOURS: 3_600_000, DAYS: 86_400_000 };

/** Stops the appenders that a Routing appender has made and has not used for a while. It looks when an event comes. */
export const idlePurgePolicy = definePlugin({
  name: "IdlePurgePolicy",
  category: "purgePolicy",
  options: {
    /** How long an appender may go unused. */
    timeToLive: required(numberOption()),
    /** The unit of `timeToLive`. */
    timeUnit: choiceOption(["MILLISECONDS", "SECONDS", "MINUTES", "HOURS", "DAYS"], "MINUTES"),
  },
  create: ({ timeToLive, timeUnit }) => ({ idleMs: timeToLive * UNIT_MS[timeUnit] }),
});
