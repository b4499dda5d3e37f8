// Decides what each mistake in a file would cost, from where it is and what it was probably meant to be.
import type { Problem } from "../../core/contexts/problem.js";
import type { ConfigNode, NotedNode } from "../../plugins/config-node.js";
import type { PluginDeclaration } from "../../plugins/declaration.js";
import type { Built } from "../build/build-configuration.js";
import { attributeOf, fold, settingOf } from "../build/names.js";
import { nodesIn } from "../build/nodes-in.js";
import { withTypeAsName } from "../build/normalise.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import type { Mistake } from "../build/problems.js";
import { nearestName } from "../build/suggestions.js";

type Cost = Problem["costs"];

/** An unknown element is taken for the nearest name among these. */
const GUESSED = "rewritePolicy appender appenderRef route logger property keyValuePair filter layout queue capture";
/** Whatever is wrong inside these, events still reach their destinations. */
const HARMLESS =
  /^(queue|capture|autoContext|limits|customLevel|purgePolicy|recordingStore|triggeringPolicy|rollover.*)$/;
/** Options whose default serves, if less well: by type, and by name. */
const TUNING = /^(duration|size|integer|number|boolean)$/;
const TUNING_NAMES = /^(flushLevel|compression|target|whenFull|filePermissions)$/;

const worst = (costs: readonly Cost[]): Cost =>
  (["policy", "destination", "polling", "level"] as const).find((cost) => costs.includes(cost));

export class Costs {
  readonly #known: [name: string, category: string][];

  constructor(
    readonly built: Built,
    readonly registry: PluginRegistry,
  ) {
    this.#known = GUESSED.split(" ").flatMap((category) =>
      registry.namesOf(category).map((name): [string, string] => [name, category]),
    );
  }

  /** Whether the element is a reference to an appender, or holds one, however it is spelt. */
  hasReference(node: ConfigNode): boolean {
    return (
      this.#categoryOf(node) === "appenderRef" ||
      Object.entries(node.attributes).some(
        ([key, text]) => /^(appender)?ref$/.test(fold(key)) || (fold(key) === "levelandrefs" && text.includes(",")),
      ) ||
      node.children.some((child) => this.hasReference(child))
    );
  }

  /** Whether the element is a logger that refers to an appender, however it is spelt. */
  isLogger(node: ConfigNode): boolean {
    const isLike = this.#categoryOf(node) === "logger" || (!this.#declarationOf(node) && !!settingOf(node, "level"));
    return isLike && this.#categoryOf(node) !== "appenderRef" && this.hasReference(node);
  }

  of({ node, attribute, within }: Mistake): Cost {
    const { appenders, problems } = this.built;
    const all = within.includes(node) ? within : [...within, node];
    // An appender is built when it is first referred to, which may be from inside another.
    const owners = all.map((one) => [...appenders.nodes].find(([, declared]) => declared === one)?.[0]);
    const start = owners.map((name) => name !== undefined).lastIndexOf(true);
    const path = all.slice(Math.max(0, start));
    const [top = node] = path;
    if (start >= 0 && !appenders.used.has(owners[start] as string)) return undefined;
    if (start >= 0 && problems.skipped.has(top)) return "destination";

    const categories = path.map((one) => this.#categoryOf(one));
    const sends = path.some((one) => this.#declarationOf(one)?.options.queue);
    if (categories.includes("rewritePolicy") || this.#isOfPolicy(node, attribute)) return "policy";
    if (attribute && node.attributes[attribute] !== undefined && fold(attribute) === "monitorinterval")
      return "polling";
    if (categories[0] === "arbiter") return this.#ofLosing(top);
    if (categories.some((category) => HARMLESS.test(category) || (category === "layout" && !sends))) return undefined;

    const lost = path.findIndex((one) => problems.skipped.has(one));
    const costOfLoss = path[lost] && this.#ofLosing(path[lost], categories[lost - 1], sends);
    if (path[lost] && path[lost] !== node) return costOfLoss;
    // A child that no plugin has the name of may be meant as an option.
    const isOption = attribute === undefined && !this.#declarationOf(node);
    if (attribute === undefined && !isOption) return costOfLoss ?? this.#ofElement(node, categories.at(-2));
    if (!isOption) return path[lost] ? costOfLoss : this.#ofOption(node, attribute ?? "", categories.at(-2));
    return worst([costOfLoss, this.#ofOption(path.at(-2), node.name, categories.at(-3), true)]);
  }

  /** Whether an attribute that its element does not have is a policy, or an option of one that the file has. */
  #isOfPolicy(node: ConfigNode, attribute = ""): boolean {
    const own = Object.keys(this.#declarationOf(node)?.options ?? {});
    if (!attribute || nearestName(attribute, own)) return false;
    const words = `${attribute} ${node.attributes[attribute] ?? ""}`.split(/\W+/);
    const isOption = (word: string): boolean => /^(\w*(keys|paths|patterns)|regex|replacement)$/i.test(word);
    return (
      words.some((word) => this.registry.namesOf("rewritePolicy").includes(word)) ||
      (this.#hasPolicy && words.some(isOption))
    );
  }

  get #hasPolicy(): boolean {
    return !!this.built.parts.policies?.length || this.#hasRewrite;
  }

  /** Whether some appender has a policy that others lack. */
  get #hasRewrite(): boolean {
    return [...this.built.appenders.nodes.values()]
      .flatMap(nodesIn)
      .some((node) => this.#categoryOf(node) === "rewritePolicy");
  }

  #declarationOf(node: ConfigNode): PluginDeclaration | undefined {
    return this.registry.element(withTypeAsName(node, this.registry).name);
  }

  #categoryOf(node: ConfigNode): string {
    const known = this.#declarationOf(node)?.category;
    if (known) return known;
    // The attribute that gives its type may be the one that is misspelt.
    const named = Object.values(node.attributes).find((text) => this.#known.some(([name]) => name === text));
    const name = attributeOf(node, "type") ?? (node.isNamed ? undefined : named) ?? node.name;
    const nearest = nearestName(
      name,
      this.#known.map(([name]) => name),
    );
    const guess = this.#known.find(([name]) => name === nearest)?.[1];
    if (guess === "rewritePolicy" || (/policy$/i.test(name) && !/trigger|purge|roll/i.test(name)))
      return "rewritePolicy";
    // Short names are all near one another, so an empty element is not taken for any.
    const isEmpty = !node.value && !node.children.length && !Object.keys(node.attributes).length;
    return /layout$/i.test(name) || guess === "layout" ? "layout" : isEmpty ? "" : (guess ?? "");
  }

  /** Of an element that is left out, with all that is inside it. `around` is its parent's category. */
  #ofLosing(node: NotedNode, around = "", sends = false): Cost {
    const category = this.#categoryOf(node);
    if (category === "rewritePolicy") return "policy";
    const isNeeded =
      this.hasReference(node) ||
      category === "route" ||
      // One that a logger names is missed there. These may have another to take their place, or no name.
      (category === "appender" && /^(arbiter|route)$/.test(around)) ||
      // A header, or what a URL is made of.
      (category === "property" && !/^(logger|layout)$/.test(around)) ||
      (category === "keyValuePair" && around === "filter") ||
      (category === "layout" && sends) ||
      (category === "filter" && Object.values(node.attributes).some((text) => fold(text) === "accept"));
    if (!isNeeded && category === "appender") return undefined;
    // A filter's pairs are of no use without it.
    const inner = (node.contents ?? node.children)
      .filter((child) => category !== "filter" || this.#categoryOf(child) !== "keyValuePair")
      .map((child) => this.#ofLosing(child, category || around));
    return worst([isNeeded ? "destination" : undefined, category === "logger" ? "level" : undefined, ...inner]);
  }

  /** Of a problem that is about an element as a whole, which was built all the same. */
  #ofElement(node: ConfigNode, around?: string): Cost {
    if (this.#categoryOf(node) === "property") return this.#ofLosing(node, around);
    const { loggers } = this.built;
    const logger = loggers.get(node);
    const replaced = [...loggers.values()].filter((other) => other?.name === logger?.name && other !== logger);
    const isEmpty = logger && !logger.appenderRefs.length;
    return isEmpty && replaced.some((other) => other?.appenderRefs.length) ? "destination" : undefined;
  }

  /** Of an option that is misspelt, or has a wrong value. Without `element`, `written` is a child of the root. */
  #ofOption(element: ConfigNode | undefined, written: string, around?: string, isChild = false): Cost {
    const declaration = element && this.#declarationOf(element);
    if (!element || declaration?.category === "configuration") return this.#ofSetting(written, element, isChild);
    const { category = "", options = {} } = declaration ?? {};
    const names = Object.keys(options).filter((key) => /^(attribute|value)$/.test(options[key]?.kind ?? ""));
    if (category === "logger") names.push("appenderRef", "levelAndRefs", "ref");
    // In YAML, a header's parts may slip out to its appender.
    if (options.headers && /^(value|property)$/i.test(written)) return "destination";
    const meant =
      nearestName(written, names) ??
      (category === "filter" ? names.find((name) => fold(written).includes(fold(name))) : undefined);
    // It is given properly too, so nothing is lost.
    if (!meant || (fold(meant) !== fold(written) && settingOf(element, meant) !== undefined)) return undefined;
    if (category === "logger") {
      if (meant === "name") return this.#ofLosing(element);
      // Its events would go on to appenders that have no such policy.
      if (meant === "additivity" && this.#hasRewrite) return "policy";
      return meant === "level" ? "level" : /ref/i.test(meant) ? "destination" : undefined;
    }
    if (/^(property|keyValuePair)$/.test(category)) return this.#ofLosing(element, around);
    const isTuning = TUNING.test(options[meant]?.type ?? "") || TUNING_NAMES.test(meant);
    return isTuning || category === "appenderRef" ? undefined : "destination";
  }

  /** Of something unknown or wrong at the top of the file. */
  #ofSetting(written: string, root: ConfigNode | undefined, isChild: boolean): Cost {
    const interval = root && attributeOf(root, "monitorInterval");
    if (nearestName(written, ["monitorInterval"]) ?? /monitor|interval|poll/i.test(written))
      return interval === undefined || fold(written) === "monitorinterval" ? "polling" : undefined;
    if (isChild) return undefined;
    // In a properties file, a key with a misspelt start is all that is left of its element.
    const [start = "", rest] = written.split(".");
    if (nearestName(start, rest ? ["rootLogger", "logger", "property"] : ["rootLogger"])) return "destination";
    return this.#ofLosing({ name: start, attributes: {}, children: [] });
  }
}
