import { definePlugin, nameOption, required } from "logferry";

/** Adds the region to every event's context. */
export const regionContext = definePlugin({
  name: "RegionContext",
  category: "autoContext",
  options: { region: required(nameOption(), "say where this runs, such as eu") },
  create: ({ region }) => ({ current: () => ({ region }) }),
});
