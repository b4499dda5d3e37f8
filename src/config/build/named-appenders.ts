import { reasonOf } from "../../api/status.js";
import type { Appender } from "../../core/appending/appender.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import { reveal } from "../../plugins/marked-text.js";
import { Reported } from "./build-environment.js";
import type { ElementBuilder } from "./element-builder.js";
import { settingOf } from "./names.js";

const MAX_CHAIN = 32;

/** Builds a file's appenders, each when it is first referred to, so that their order does not matter. */
export class NamedAppenders {
  /** Whether one that was asked for could not be given. */
  isIncomplete = false;
  /** The names that something refers to. */
  readonly used = new Set<string>();
  readonly nodes = new Map<string, ConfigNode>();
  readonly #built = new Map<string, Appender | undefined>();
  readonly #building: string[] = [];

  declare(nodes: readonly ConfigNode[], builder: ElementBuilder): void {
    const { problems, lookups, registry } = builder.environment;
    for (const node of nodes) {
      try {
        const name = reveal(lookups.interpolate(settingOf(node, "name") ?? "", node)).trim();
        const isAppender = registry.element(node.name)?.category === "appender";
        if (!isAppender) builder.buildAs("appender", node, "Appenders");
        else if (!name) throw new Error("it needs the attribute name");
        else if (this.nodes.has(name))
          problems.add(node, `this replaces an earlier appender named "${name}". Rename one`);
        // One that is skipped takes the place of no other.
        if (name && (isAppender || !this.nodes.has(name))) this.nodes.set(name, node);
      } catch (thrown) {
        problems.skip(node, reasonOf(thrown));
      }
    }
  }

  buildAll(builder: ElementBuilder): Appender[] {
    return [...this.nodes.keys()].flatMap((name) => this.#build(name, builder) ?? []);
  }

  get(name: string, builder: ElementBuilder): Appender {
    this.used.add(name);
    if (!this.nodes.has(name)) {
      this.isIncomplete = true;
      const known = builder.environment.problems.isFull ? [] : [...this.nodes.keys()];
      const wayOut = known.length
        ? builder.environment.registry.suggest(name, known, (other) => `"${other}"`)
        : "Define it in <Appenders>";
      throw new Error(`there is no appender named "${name}". ${wayOut}`);
    }
    if (this.#building.includes(name)) {
      const circle = [...this.#building.slice(this.#building.indexOf(name)), name];
      throw new Error(`appenders refer to one another in a circle: ${circle.join(" → ")}. Remove one reference`);
    }
    if (this.#building.length >= MAX_CHAIN)
      throw new Error(`appenders lead to one another more than ${MAX_CHAIN} deep. Shorten the chain`);
    const appender = this.#build(name, builder);
    if (appender) return appender;
    this.isIncomplete = true;
    throw new Reported();
  }

  #build(name: string, builder: ElementBuilder): Appender | undefined {
    if (!this.#built.has(name)) {
      this.#building.push(name);
      this.#built.set(
        name,
        builder.buildAs("appender", this.nodes.get(name) as ConfigNode, "Appenders") as Appender | undefined,
      );
      this.#building.pop();
    }
    return this.#built.get(name);
  }
}
