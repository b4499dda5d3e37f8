import { definePlugin, valueLimits } from "logferry";

/** The standard limits, but for short lists and objects. */
export const terseLimits = definePlugin({
  name: "TerseLimits",
  category: "limits",
  create: () => ({ ...valueLimits(), maxEntries: 3 }),
});
