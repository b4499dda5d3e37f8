import { createModuleSelector } from "../core/contexts/default-selector.js";
import { definePlugin } from "../plugins/define-plugin.js";

/** The default. A scope is a URL or `import.meta`, and a logger uses the longest one above its `module`. */
export const moduleSelector = definePlugin({
  name: "ModuleSelector",
  aliases: ["ModuleContextSelector", "ClassLoaderContextSelector"],
  category: "contextSelector",
  create: createModuleSelector,
});
