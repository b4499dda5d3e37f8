// Follows a published file where no code can be loaded later: in a Worker or a service worker.
import { consoleAppender } from "../../../appenders/console-appender.js";
import { filters } from "../../../filters/filters.js";
import { lightLookups } from "../../../lookups/standard-lookups.js";
import { hasOwnSite } from "../../../platform.js";
import type { ConfigNode } from "../../../plugins/config-node.js";
import type { AnyPlugin } from "../../../plugins/declaration.js";
import { definePlugin } from "../../../plugins/define-plugin.js";
import { buildConfiguration, configurationElement } from "../../build/build-configuration.js";
import { PluginRegistry } from "../../build/plugin-registry.js";
import { suggest } from "../../build/suggestions.js";
import type { CompiledConfiguration } from "../../compiled-configuration.js";
import { defaultArbiter, environmentArbiter, runtimeArbiter, systemPropertyArbiter } from "../../elements/arbiters.js";
import { logger, root } from "../../elements/logger-elements.js";
import { keyValuePairOptions, pairsBy, propertyOptions } from "../../elements/pair-options.js";
import { appenderRef, customLevel } from "../../elements/part-elements.js";
import { rolloutArbiter } from "../../elements/rollout-arbiter.js";
import { propertiesIn } from "../../file-options.js";
import { factoryPlugin, JSON_FORMAT, PROPERTIES_FORMAT } from "../../formats/lazy-formats.js";
import { parseJson } from "../../formats/parse-json.js";
import { parseProperties } from "../../formats/parse-properties.js";
import { syntaxError } from "../../formats/syntax-error.js";
import { xmlConfigurationFactory } from "../../formats/xml-factory.js";
import { yamlConfigurationFactory } from "../../formats/yaml-factory.js";
import type { LoadTools } from "../../load/attempt.js";
import { reviewBesideCompiled as review } from "../../mistakes/review.js";
import { arbitrate } from "../../tools/arbitrate.js";
import { createLookups } from "../../tools/file-lookups.js";
import { restoreSecrets } from "../../tools/restore-secrets.js";
import { stripSecrets } from "../../tools/strip-secrets.js";
import { declared } from "../declared.js";
import { followedBy, type FollowedFile, type Following } from "./followed-file.js";
import { readPublished } from "./read-published.js";

/** The exported pairs also serve code, and so would bring every lookup. */
const createPair = pairsBy((text, configuration) => configuration.template?.(text));

const ALWAYS = [
  configurationElement,
  logger,
  root,
  appenderRef,
  customLevel,
  consoleAppender,
  filters,
  definePlugin({ name: "KeyValuePair", category: "keyValuePair", options: keyValuePairOptions, create: createPair }),
  definePlugin({ name: "Property", category: "property", options: propertyOptions, create: createPair }),
  defaultArbiter,
  environmentArbiter,
  rolloutArbiter,
  runtimeArbiter,
  systemPropertyArbiter,
];
const TOOLS: LoadTools = {
  arbitrate,
  createLookups,
  review,
  suggest,
  ...(hasOwnSite && { stripSecrets, restoreSecrets }),
};

/** A trial build starts nothing, and passes over what an arbiter leaves out here. */
function refuseIfLacking(tree: ConfigNode, plugins: AnyPlugin[], { url, options }: Following): void {
  const lacking = new Map<string, ConfigNode>();
  const registry: PluginRegistry = new PluginRegistry(plugins, {
    ...TOOLS,
    explainAbsence(node) {
      if (!registry.element(node.name) && !lacking.has(node.name)) lacking.set(node.name, node);
      return undefined;
    },
  });
  if (!registry.named("lookup", "date") && /\$\{date:/i.test(JSON.stringify(tree))) lacking.set("date", tree);
  buildConfiguration([tree], { registry, properties: propertiesIn(options), baseOf: () => url });
  const [first] = lacking.values();
  if (!first) return;
  const names = [...lacking.keys()].map((name) => (name === "date" ? "the lookup date" : `<${name}>`)).join(", ");
  throw syntaxError(
    `it is refused, since this build does not carry ${names}. Check the spelling, or compile with that in include`,
    first,
  );
}

/** Puts a compiled file in force, and then whatever other text is published at its URL. `readers` read its format. */
export const follow = (file: FollowedFile, ...readers: AnyPlugin[]): CompiledConfiguration =>
  followedBy(file, (following) => {
    const plugins = [...ALWAYS, ...lightLookups, ...readers, ...declared(file.plugins)];
    readPublished(following, new PluginRegistry(plugins, TOOLS), (tree) => {
      refuseIfLacking(tree, plugins, following);
      return undefined;
    });
  });

/** With the reader of XML. */
export const followXml = (file: FollowedFile): CompiledConfiguration => follow(file, xmlConfigurationFactory);

/** With the reader of YAML. */
export const followYaml = (file: FollowedFile): CompiledConfiguration => follow(file, yamlConfigurationFactory);

/** With the reader of JSON. */
export const followJson = (file: FollowedFile): CompiledConfiguration =>
  follow(file, factoryPlugin("JsonConfigurationFactory", { ...JSON_FORMAT, parse: parseJson }));

/** With the reader of properties files. */
export const followProperties = (file: FollowedFile): CompiledConfiguration =>
  follow(file, factoryPlugin("PropertiesConfigurationFactory", { ...PROPERTIES_FORMAT, parse: parseProperties }));
