import { reasonOf, status } from "../../api/status.js";
import type { Capture } from "../../core/hierarchy/configuration.js";
import { isProcess } from "../../platform.js";
import type { ConfigNode, NotedNode } from "../../plugins/config-node.js";
import type { ConfigurationAccess } from "../../plugins/configuration-access.js";
import { createProduct } from "../../plugins/create-product.js";
import { type BuildEnvironment, type Occasion, Reported } from "./build-environment.js";
import { matchOptions } from "./match-options.js";
import { optionReader } from "./option-reader.js";
import { problemAt } from "./problem-at.js";
import { reportElement } from "./strays.js";
import { textAccess } from "./text-access.js";

/** Elsewhere a wrong part is left out, or takes its default. A Delete would then remove more than was meant. */
function skipFlawed({ problems }: BuildEnvironment, node: ConfigNode): never {
  problems.warn(node, `<${node.name}> is skipped: something in it is wrong, so it could delete too much`);
  throw new Reported();
}

/** Turns elements into what their plugins create. An element that cannot be built is reported, and left out. */
export class ElementBuilder {
  /** Each prints a product whose plugin has `printObject`. They wait for the file's `status` to be in force. */
  readonly printers: (() => void)[] = [];

  /** Each has the configuration built anew when an arbiter's answer changes. */
  readonly watchers: Capture[] = [];
  /** The first time at which one may. */
  changesAt?: number;

  constructor(readonly environment: BuildEnvironment) {}

  /** Builds `node` if it is of that category. */
  buildAs(category: string, node: ConfigNode, parent: string): unknown {
    const { registry } = this.environment;
    if (registry.element(node.name)?.category === category) return this.build(node);
    reportElement(this.environment, node, parent, registry.namesOf(category));
    return undefined;
  }

  build(node: ConfigNode, occasion?: Occasion): unknown {
    const { environment } = this;
    const declaration = environment.registry.element(node.name);
    // Only a plugin that builds its own children, as a Route does, gets here with an unknown one.
    if (!declaration) return this.buildAs("appender", node, "Appenders");
    const { problems } = environment;
    const { count, within } = problems;
    const hasProblems = (): boolean => problems.count > count || problems.isFull;
    const create = (values: Record<string, unknown>): unknown => {
      if (isProcess && declaration.category === "rolloverAction" && hasProblems()) skipFlawed(environment, node);
      const product = createProduct(declaration, values);
      // Left out in silence, it could cost files that were meant to stay.
      if (isProcess && product === undefined && /^(pathCondition|rollover|triggering)/.test(declaration.category))
        throw new Error("its plugin's create gave nothing");
      return product;
    };
    problems.within = [...within, node];
    try {
      const { given, rest } = matchOptions(environment, node, declaration, (child) => this.build(child, occasion));
      const read = optionReader(environment, node, { ...this.#accessFor(node), hasProblems }, occasion);
      const values = Object.entries(declaration.options).map(
        ([key, option]) =>
          [key, option.kind === "node" ? { ...node, children: rest } : read(key, option, given.get(option))] as const,
      );
      const product = create(Object.fromEntries(values));
      if (declaration.printObject && !occasion) {
        this.printers.push(() => {
          status.debug(problemAt(node.source, node, `<${node.name}> is ${String(product)}`).message);
        });
      }
      return product;
    } catch (thrown) {
      problems.skipped.add(node);
      if (!(thrown instanceof Reported)) problems.skip(node, reasonOf(thrown));
      return undefined;
    } finally {
      problems.within = within;
    }
  }

  #accessFor(node: NotedNode): ConfigurationAccess {
    const { environment } = this;
    const { problems, registry } = environment;
    return {
      ...textAccess(environment, environment.baseOf(node.source)),
      lacksSecrets: node.lacksSecrets,
      report(message) {
        problems.add(node, `<${node.name}>: ${message}`);
      },
      warn(message) {
        problems.advise(node, `<${node.name}>: ${message}`);
      },
      getAppender: (name) => environment.getAppender(name),
      build: (child, event) => this.build(child, event ?? "trial"),
      pluginOf: (child) => registry.element(child.name),
    };
  }
}
