// What a load makes of its files, and what it asks about a file that has problems.
import type { LoggerContext } from "../../core/contexts/logger-context.js";
import type { Problem } from "../../core/contexts/problem.js";
import type { EventFactories } from "../../core/events/create-event.js";
import type { Configuration, ConfigurationParts, FileIdentity } from "../../core/hierarchy/configuration.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import type { Built } from "../build/build-configuration.js";
import type { PluginRegistry, Tools } from "../build/plugin-registry.js";
import type { ConfigFile } from "./config-file.js";

/** A configuration as it was built. `factories` is another object once a properties file has been read. */
export interface Attempt {
  readonly trees: readonly ConfigNode[];
  readonly file: FileIdentity;
  readonly factories: EventFactories;
  readonly built: Built;
  readonly configuration: Configuration;
}

/** Where a load stands when a new file comes. */
export interface Situation {
  readonly files: readonly ConfigFile[];
  readonly registry: PluginRegistry;
  /** The one in force, unless it only stands in for a file. */
  readonly current?: Configuration;
  /** Present while none of the load's own files is in force, so that their stored copies may serve. */
  readonly build?: (trees: readonly ConfigNode[], file: FileIdentity) => Attempt;
}

export interface Refusal {
  readonly refused: Attempt;
  /** The file's own, and then what came of them. */
  readonly problems: readonly Problem[];
  /** The stored configuration, if that is to come into force in the file's place. */
  readonly standby?: Attempt;
}

/** Only a file with problems, or one that changes with time, needs it. */
export interface Review {
  /**
   * Notes on each problem what it costs, and adds those that a later choice of the arbiters will bring. Gives the parts,
   * which count the events that a problem leaves no appender.
   */
  weigh(
    built: Built,
    registry: PluginRegistry,
    buildAt: (time: number) => Built,
    context: LoggerContext,
  ): ConfigurationParts;
  refusalOf(next: Attempt, situation: Situation): Refusal | undefined;
  /** Tells the collectors, once for each file. It never rejects. */
  report(context: LoggerContext, hash: string, problems: readonly Problem[], mayStore: boolean): Promise<void>;
}

export interface LoadTools extends Tools {
  readonly review?: Review;
  /** Adds `review`, where parts come on demand. */
  loadReview?(): Promise<void>;
}

/** The hash of a configuration, from those of its files. */
export const hashOfAll = (hashes: readonly (string | undefined)[]): string =>
  hashes.length > 1 ? fingerprint(hashes.join()) : String(hashes[0]);

export const needsReview = ({ problems, changesAt }: Built): boolean => !!(problems.count || changesAt);
