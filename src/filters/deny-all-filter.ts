import type { Filter } from "../core/hierarchy/filter.js";
import { definePlugin } from "../plugins/define-plugin.js";

/** Denies every event. It ends a list of filters that accept. */
export const denyAllFilter = definePlugin({
  name: "DenyAllFilter",
  category: "filter",
  create: (): Filter => ({ decide: () => "DENY" }),
});
