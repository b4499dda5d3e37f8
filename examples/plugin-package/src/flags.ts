import { definePlugin, nameOption, required } from "logferry";

/** The application's feature flags. */
export const flags = new Map<string, string>();

/** `${flag:name}` */
export const flagLookup = definePlugin({
  name: "flag",
  category: "lookup",
  create: () => ({ trust: "application", lookup: (key) => flags.get(key) }),
});

/** Keeps the elements inside it if that flag is `on`. */
export const flagArbiter = definePlugin({
  name: "FlagArbiter",
  category: "arbiter",
  options: { flag: required(nameOption()) },
  create: ({ flag }) => ({ isCondition: () => flags.get(flag) === "on" }),
});
