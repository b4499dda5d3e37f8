import { countOption, definePlugin, matching, matchOptions } from "logferry";

/** Matches a message the first `allowed` times that it comes in a row. */
export const repeatFilter = definePlugin({
  name: "RepeatFilter",
  category: "filter",
  options: { allowed: countOption(1), ...matchOptions },
  create({ allowed, ...results }) {
    let latest: string | undefined;
    let count = 0;
    return matching(results, ({ message }) => {
      count = message === latest ? count + 1 : 1;
      latest = message;
      return count <= allowed;
    });
  },
});
