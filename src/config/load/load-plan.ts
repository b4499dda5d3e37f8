import type { LoggerContext } from "../../core/contexts/logger-context.js";
import type { Problem } from "../../core/contexts/problem.js";
import { Configuration, type FileIdentity } from "../../core/hierarchy/configuration.js";
import { isProcess } from "../../platform.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import { buildConfiguration, type BuildOptions } from "../build/build-configuration.js";
import { type Attempt, hashOfAll, type LoadTools, needsReview } from "./attempt.js";
import type { ConfigFile } from "./config-file.js";
import type { earlyEventsIn } from "./early-events.js";
import type { SetUp } from "./set-up.js";

/** What one load reads, and how. */
export interface LoadPlan extends Omit<BuildOptions, "baseOf"> {
  readonly files: readonly ConfigFile[];
  /** Whether a first configuration that has any problem is left out of force. */
  readonly isStrict: boolean;
  readonly setUp: SetUp;
  /** Whether it matters which factory is asked first. Otherwise the files are read beside the properties file. */
  readonly needsSettingsFirst?: boolean;
  /** Holds events until there is a configuration. */
  readonly holdEvents?: typeof earlyEventsIn;
  /** Given where a compiled file is in force from the start, so that nothing waits for the load. */
  readonly compiled?: { readonly monitorMs?: number; readonly problems: readonly Problem[] };
}

/** The tree of each file that has one, from this visit or else an earlier one, and what they come to together. */
export function bestTrees({ files, compiled }: LoadPlan): [ConfigNode[], FileIdentity] {
  // A stored copy without its headers sends nothing until the file is back. A compiled file can send.
  const isWorse = (file: ConfigFile): boolean => !!compiled && file.isFaulty && !file.stored?.isWhole;
  const ready = files.filter((file) => file.fresh ?? (!isWorse(file) && file.standby));
  const hash = hashOfAll(ready.map((file) => (file.fresh ? file.hash : file.storedHash)));
  const isFetched = files.some(({ url }) => url?.startsWith("http"));
  const source = ready.some((file) => !file.fresh) ? "stored" : isFetched ? "network" : "local";
  return [ready.flatMap((file) => file.fresh ?? file.standby ?? []), { hash, source }];
}

/** It starts nothing. */
export function buildAttempt(
  context: LoggerContext,
  plan: LoadPlan,
  trees: readonly ConfigNode[],
  file: FileIdentity,
  rebuild: () => void,
): Attempt {
  const { files, registry } = plan;
  const { factories } = plan.setUp;
  const baseOf = (source: string | undefined): string | undefined =>
    files.find(({ name, url, find }) => (find ?? name === source) && url?.startsWith("http"))?.url;
  const options = { ...plan, baseOf, contextName: context.name, file, rebuild };
  // One fetched file is enough, since it can define a property that another's path is made of.
  if (isProcess && files.some(({ url }) => url && !url.startsWith("file:"))) options.allowedFolders ??= [];
  const built = buildConfiguration(trees, options);
  const review = needsReview(built) ? (registry.tools as LoadTools).review : undefined;
  const parts =
    review?.weigh(built, registry, (time) => buildConfiguration(trees, { ...options, time }), context) ?? built.parts;
  return { trees, file, factories, built, configuration: new Configuration({ ...factories, ...parts }) };
}
