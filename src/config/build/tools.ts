import type { LoggerContext } from "../../core/contexts/logger-context.js";
import type { Capture } from "../../core/hierarchy/configuration.js";
import type { Store } from "../../platform.js";
import type { ConfigurationFactory } from "../../plugins/categories.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import type { Fetched } from "../load/fetch-text.js";
import type { SetUp, Settings } from "../load/set-up.js";
import type { Lookups } from "./lookups.js";
import type { Problems } from "./problems.js";
import type { Sections } from "./sections.js";

export interface StrippedTree {
  readonly tree: ConfigNode;
  /** False if anything was taken out. */
  readonly isWhole: boolean;
}

/** What is known of a load before its files are read. */
export interface LoadTraits {
  readonly isComposite: boolean;
  readonly hasOwnPlugins: boolean;
}

/** Fetches the file that stands in the place of `url`, where none is named. Undefined if `last` has not changed. */
export type FindFile = (
  url: string,
  factories: readonly ConfigurationFactory[],
  last?: Omit<Fetched, "text">,
) => Promise<Fetched | undefined>;

export interface Reporting<Registry> {
  readonly registry: Registry;
  readonly problems: Problems;
}

/** What is used of an ElementBuilder. */
export interface Building<Registry> {
  readonly environment: Reporting<Registry> & { readonly rebuild?: () => void; readonly time?: number };
  changesAt?: number;
  readonly watchers: Capture[];
  build(node: ConfigNode): unknown;
}

/**
 * The steps of a load that only some files need. A self-contained build has them all. Where parts come on demand,
 * `loadParts` adds those that a file needs before it is built.
 */
export interface ToolsOf<Registry> {
  createLookups?(
    load: { registry: Registry; properties: ReadonlyMap<string, string>; contextName?: string },
    problems: Problems,
  ): Lookups;
  mergeSections?(earlier: Sections, later: Sections, registry: Registry): Sections;
  arbitrate?(element: ConfigNode, builder: Building<Registry>): ConfigNode[] | undefined;
  suggest?(wrong: string, known: readonly string[], quote?: (name: string) => string): string;
  explainAbsence?(element: ConfigNode, parent: string, wayOut: string): string | undefined;
  stripSecrets?(trees: readonly ConfigNode[], registry: Registry): StrippedTree[];
  restoreSecrets?(stored: readonly ConfigNode[], refused: readonly ConfigNode[], registry: Registry): ConfigNode[];
  sweepStore?(store: Store, name: "queue" | "history"): Promise<number>;
  applySettings?(setUp: SetUp, registry: Registry, settings: Settings): Promise<void> | undefined;
  readonly findFile?: FindFile;
  loadParts?(tree: ConfigNode, registry: Registry, traits: LoadTraits): Promise<void>;
  /** The standard plugins of a category that come on demand, loaded or not. */
  partNames?(category: string): string[];
  /** Told whenever files come into force. */
  onInForce?(context: LoggerContext): void;
}
