import { factoriesIn } from "../../config/build/create-with-defaults.js";
import { fold } from "../../config/build/names.js";
import { nodesIn } from "../../config/build/nodes-in.js";
import { PluginRegistry } from "../../config/build/plugin-registry.js";
import { standardPlugins } from "../../config/standard-plugins.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import type { PluginDeclaration } from "../../plugins/declaration.js";
import type { Runtime } from "../surroundings.js";
import { elementData } from "./element-data.js";
import { call, type Code, Imports, quote } from "./module-text.js";
import { pluginsCalled, pluginsNamedBy } from "./named-plugins.js";
import { PluginImports, type PluginModules } from "./plugin-imports.js";
import { isDynamic, settleFile } from "./settle-elements.js";
import { treeData } from "./tree-data.js";

/** What a file is compiled for. */
export interface CompileTarget {
  /** Where the file is published. The module then follows it. Without it, the configuration is fixed. */
  readonly url?: string;
  /** Where the module runs. Without it, it runs anywhere but in a service worker that follows a URL. */
  readonly runtime?: Runtime | "service-worker";
  /** Every event's `service.version`, unless it has one, and the value of `${sys:release}`. */
  readonly release?: string;
  /** Further elements that a published file may name in a Worker or a service worker, such as `BurstFilter`. */
  readonly include?: readonly string[];
  /** The exports of modules with plugins of your own, by the specifier that the compiled module imports each with. */
  readonly modules?: PluginModules;
}

export interface ReadFile {
  /** What problems call it where it runs. */
  readonly name: string;
  readonly text: string;
  readonly type?: string;
  readonly hash: string;
  readonly tree: ConfigNode;
}

const FOLLOWERS: Readonly<Record<string, string | undefined>> = {
  xml: "followXml",
  json: "followJson",
  yaml: "followYaml",
  properties: "followProperties",
};

/** The function that carries the reader of the published file's format, which is found as the reader finds it. */
function followerOf({ text, type }: ReadFile, url: string): string {
  const factories = factoriesIn(new PluginRegistry([...standardPlugins], {}));
  const extension = /\.(\w+)$/.exec(url.replace(/[?#].*/, ""))?.[1]?.toLowerCase();
  const factory =
    factories.find(({ types }) => types.includes(extension ?? "")) ??
    factories.find((one) => one.recognises?.(text)) ??
    factories.find(({ types }) => types.includes(type ?? ""));
  return FOLLOWERS[factory?.types[0] ?? ""] ?? "follow";
}

/** The text of the module for a file that has been checked. */
export function moduleOf(file: ReadFile, { url, runtime, release, include = [], modules = {} }: CompileTarget): string {
  const { name, tree, hash } = file;
  const imports = new Imports();
  const plugins = new PluginImports(imports, modules);
  const registry = new PluginRegistry([...standardPlugins, ...plugins.own], {});
  const named = pluginsNamedBy(tree, registry);
  const included = pluginsCalled(
    include.filter((name) => fold(name) !== "date"),
    registry,
  );
  const own = plugins.own.map(({ declaration }) => declaration);
  const nodes = nodesIn(tree);
  const hasLookups = nodes.some(({ value, attributes }) => [value, ...Object.values(attributes)].some(isDynamic));
  const hasPatterns = named.some(({ options }) => Object.values(options).some(({ type }) => type === "pattern"));
  /** A file names these in its text, and a lookup's value may name further ones. */
  const inText = own.filter(
    ({ category }) => (category === "lookup" && hasLookups) || (category === "converter" && hasPatterns),
  );
  const carriesReader = url !== undefined && (runtime === "workerd" || runtime === "service-worker");

  // A lookup's value may name it too. Only a build that carries the reader, and has least room, goes by the file alone.
  const needsDate = !carriesReader || /\$\{date:/i.test(JSON.stringify(tree)) || include.map(fold).includes("date");
  const date = (): Code[] => (needsDate ? [imports.named("logferry/compiled/tree", "dateLookup")] : []);

  function build(): Code {
    const isArbiter = ({ category }: PluginDeclaration): boolean => category === "arbiter";
    const needsBuilder =
      carriesReader ||
      nodes.some((node) => fold(node.name) === "select") ||
      named.some((declaration) => isArbiter(declaration) || plugins.needsDisk(declaration));
    const settled = needsBuilder ? undefined : settleFile(tree, registry);
    if (!settled)
      return call(imports.named("logferry/compiled/tree", "fromTree"), name, treeData(tree), [
        ...date(),
        ...plugins.list([...named, ...inText]),
      ]);
    const root = elementData(settled, imports, plugins);
    const needsMore = hasLookups || inText.length || named.some((declaration) => plugins.isOwn(declaration));
    const extensions = needsMore
      ? [call(imports.named("logferry/compiled/lookups", "withLookups"), settled.properties, plugins.list(inText))]
      : [];
    return call(imports.named("logferry/compiled", "fromElements"), name, root, ...extensions);
  }

  function configuration(): Code {
    if (url === undefined) return call(imports.named("logferry/compiled", "fixed"), { hash, build: build() });
    const entry = runtime === "service-worker" ? "logferry/compiled/worker" : "logferry/compiled/follow";
    // A page loads the standard plugins when it needs them, and a process has them all.
    const carried = carriesReader || !runtime ? [...named, ...included, ...own] : own;
    return call(imports.named(entry, followerOf(file, url)), {
      hash,
      url,
      plugins: [...(carriesReader || !runtime ? date() : []), ...plugins.list(carried)],
      build: build(),
    });
  }

  const inner = configuration();
  const whole = release ? call(imports.named("logferry/compiled", "withRelease"), release, inner) : inner;
  return `// Compiled by logferry from ${quote(name)}. Edit that file, and not this one.\n${String(imports)}\nexport default ${whole.text};\n`;
}
