import { definePlugin } from "logferry";

/** Takes the fields off each event. */
export const noFieldsPolicy = definePlugin({
  name: "NoFieldsPolicy",
  category: "rewritePolicy",
  create: () => ({ rewrite: (event) => ({ ...event, fields: undefined }) }),
});
