import { definePlugin, durationOption, elementsOption, required, type Route, type Routes } from "logferry";

/** A Routing appender's routes, chosen by the first part of the logger's name. */
export const areaRoutes = definePlugin({
  name: "AreaRoutes",
  category: "routes",
  options: { routes: required(elementsOption<Route>("route")) },
  create: ({ routes }): Routes => ({ routes, pattern: (event) => event?.logger.split(".")[0] ?? "" }),
});

/** Stops the appenders of routes that have been unused for that long. */
export const purgeAfter = definePlugin({
  name: "PurgeAfter",
  category: "purgePolicy",
  options: { idle: durationOption("10m") },
  create: ({ idle }) => ({ idleMs: idle }),
});
