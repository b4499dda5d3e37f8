import { decide, type Filter } from "../core/hierarchy/filter.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { elementsOption } from "../plugins/option.js";

/** Asks its filters in order, until one accepts or denies. */
export const filters = definePlugin({
  name: "Filters",
  category: "filter",
  options: {
    /** The filters to ask. */
    filters: elementsOption<Filter>("filter"),
  },
  create: ({ filters: members }): Filter => ({
    decide(event, resend) {
      for (const member of members) {
        const result = decide(member, event, resend);
        if (result !== "NEUTRAL") return result;
      }
      return "NEUTRAL";
    },
  }),
});
