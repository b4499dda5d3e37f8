import * as appenders from "../appenders/index.js";
import * as capture from "../capture/index.js";
import * as files from "../files/plugins.js";
import * as filters from "../filters/index.js";
import * as layouts from "../layouts/index.js";
import { standardLookups } from "../lookups/standard-lookups.js";
import * as messages from "../messages/index.js";
import type { AnyPlugin } from "../plugins/define-plugin.js";
import * as policies from "../policies/index.js";
import * as selectors from "../selectors/index.js";
import { configurationElement } from "./build/build-configuration.js";
import * as elements from "./elements/index.js";
import { standardFactories } from "./formats/factories.js";

/** The standard plugins that need no `import()`. */
export const builtInPlugins: readonly AnyPlugin[] = [
  ...[appenders, files, policies, filters, layouts, messages, selectors, elements, capture].flatMap((group) =>
    Object.values<AnyPlugin>(group),
  ),
  ...standardLookups,
  ...standardFactories,
  configurationElement,
];
