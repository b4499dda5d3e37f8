import { definePlugin } from "logferry";

/** The application's feature flags. */
export const flags = new Map();

/** `${flag:name}` */
export const flagLookup = definePlugin({
  name: "flag",
  category: "lookup",
  create: () => ({ trust: "application", lookup: (key) => flags.get(key) }),
});
