import { definePlugin, valueLimits } from "logferry";

/** The standard limits, but for short lists. */
export const terseLimits = definePlugin({
  name: "TerseLimits",
  category: "limits",
  create: () => ({ ...valueLimits(), maxBreadth: 2 }),
});
