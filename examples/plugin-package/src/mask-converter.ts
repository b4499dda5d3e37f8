import { countOption, definePlugin, patternOption, required } from "logferry";

/** `%mask{pattern}{kept}` hides all but the last `kept` digits of each long number. */
export const maskConverter = definePlugin({
  name: "mask",
  category: "converter",
  options: { pattern: required(patternOption()), kept: countOption(4) },
  create: ({ pattern, kept }) => ({
    format: (event) => pattern.format(event).replace(/\d{8,}/g, (all) => all.slice(-kept).padStart(all.length, "*")),
  }),
});
