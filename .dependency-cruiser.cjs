const { oneDoorRules, PLUGIN_FOLDERS: PLUGINS } = require("./scripts/private-imports.cjs");

const rule = (name, from, to) => ({ name, severity: "error", from: { path: from }, to });
const under = (...folders) => `^src/(${folders.join("|")})/`;

/** `folder` may import itself, the platform's contract and the folders `below` it, and nothing else. */
const layer = (folder, ...below) =>
  rule(`${folder.replace(/\W+/g, "-")}-imports-downwards`, under(folder), {
    pathNot: [under(folder, ...below), "^src/platform\\.ts"],
  });

const BASE = ["api", "core", "plugins"];
const ON_TOP = ["inspect", "integrations", "server", "testing"];

module.exports = {
  forbidden: [
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    layer("api"),
    layer("core", "api"),
    layer("plugins", "api", "core"),
    layer("delivery", ...BASE),
    layer("delivery/batches", ...BASE),
    layer("delivery/queues", ...BASE, "delivery/batches"),
    layer("delivery/sending", ...BASE, "delivery/(batches|queues)"),
    layer("delivery/schedulers", ...BASE, "delivery/(batches|queues|sending)"),
    ...PLUGINS.map((folder) => layer(folder, ...BASE, "delivery", ...PLUGINS)),
    ...oneDoorRules(),
    ...ON_TOP.map((folder) => layer(folder, ...BASE, "delivery", ...PLUGINS, "config")),
    rule("config-imports-downwards", under("config"), { path: under(...ON_TOP, "entries") }),
    rule("entries-only-export", under("entries"), { dependencyTypesNot: ["export"] }),
    {
      name: "every-folder-has-a-layer",
      severity: "error",
      from: { path: "^src/", pathNot: under(...BASE, "delivery", ...PLUGINS, "config", ...ON_TOP, "entries") },
      to: {},
    },
    rule("nothing-imports-the-tools", "^(src|platform)/", { path: "^(cli|viewer)/" }),
    // They import the package by its name, which leads to dist.
    rule("tools-use-the-public-api", "^(cli|viewer)/", { path: "^(src|platform)/" }),
    rule("no-node-in-the-viewer", "^viewer/", { dependencyTypes: ["core"] }),
    rule("runtimes-only-by-contract", "^src/", { path: "^platform/" }),
    rule("no-node-in-the-core", "^src/", { dependencyTypes: ["core"] }),
    rule("no-node-in-browsers", "^platform/browser/", {
      path: "^platform/shared/(disk|file-resource|local-storage-scope|system-property)",
    }),
    {
      name: "platforms-know-only-the-contract",
      severity: "error",
      from: { path: "^platform/", pathNot: "^platform/browser/(script|loader|parts)/" },
      to: { path: "^src/", pathNot: "^src/platform\\.ts" },
    },
  ],
  options: { doNotFollow: { path: "node_modules|^dist/" }, tsPreCompilationDeps: true },
};
