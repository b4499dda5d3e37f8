import { definePlugin } from "logferry";

/** Has a RedactionPolicy show how long each secret was, in hex, and nothing else of it. */
export const lengthHash = definePlugin({
  name: "LengthHash",
  category: "secretHash",
  create: () => ({ digest: (secret) => secret.length.toString(16).padStart(20, "0") }),
});
