/**
 * The parts that `logferry/lazy` and the loader fetch. A plugin goes to the first part whose `plugins` matches the path
 * of its module under `src`. `tools` are the steps of a load that come with the part, and their modules.
 * `core` is no chunk: it is there before any file is read.
 */
export const PART_RULES = {
  core: { plugins: /console-appender|filters\/filters|elements\/(logger|part)-elements/ },
  delivery: { plugins: /fetch-appender|default-queue|json-lines-layout/ },
  stored: { plugins: /indexed-db-queue/, tools: { sweepStore: "delivery/queues/stored/sweep-store" } },
  // These need `delivery`, which the other appenders do without.
  transports: { plugins: /^appenders\/remote|^delivery|^files/ },
  history: { plugins: /^appenders\/(history|flight-recorder)/ },
  capture: { plugins: /^capture/ },
  redaction: { plugins: /^policies\/redaction/ },
  // Its key is a secret, so it brings the tool that keeps those out of storage.
  hmac: { plugins: /^policies\/keyed-hash/, tools: { stripSecrets: "config/tools/strip-secrets" } },
  filters: { plugins: /^filters/ },
  patterns: { plugins: /^layouts\/pattern/ },
  layouts: { plugins: /^layouts/ },
  appenders: { plugins: /^(appenders|policies)|async-logger/ },
  lookups: { plugins: /^lookups/, tools: { createLookups: "config/tools/file-lookups" } },
  settings: { plugins: /^(messages|selectors)/, tools: { applySettings: "config/tools/apply-settings" } },
  // A header is a `<Property>`, so a file that has one needs both.
  secrets: {
    plugins: /pair-elements/,
    tools: { stripSecrets: "config/tools/strip-secrets", restoreSecrets: "config/tools/restore-secrets" },
  },
  mistakes: { tools: { review: "config/mistakes/review", suggest: "config/build/suggestions" } },
  extras: {
    plugins: /^config\/elements/,
    tools: {
      arbitrate: "config/tools/arbitrate",
      explainAbsence: "config/tools/java-only",
      findFile: "config/tools/find-file",
      mergeSections: "config/tools/merge-trees",
    },
  },
};

export function partOf({ name, module }) {
  const part = Object.keys(PART_RULES).find((part) => PART_RULES[part].plugins?.test(module));
  if (!part) throw new Error(`${name}, in src/${module}.ts, belongs to no part. Add a rule to part-rules.mjs`);
  return part;
}
