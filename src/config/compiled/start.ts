import { Level } from "../../api/level.js";
import { status } from "../../api/status.js";
import type { AppenderRef } from "../../core/appending/appender.js";
import { getContext } from "../../core/contexts/context-factory.js";
import type { LoggerContext, Problem } from "../../core/contexts/logger-context.js";
import { Configuration, type ConfigurationParts } from "../../core/hierarchy/configuration.js";
import type { CompiledConfiguration, FileOptions } from "../compiled-configuration.js";
import { countStrandedEvent } from "../mistakes/stranded-event.js";
import { putInForce } from "../put-in-force.js";

/** What one start brings to the building of a compiled file. */
export interface Start extends FileOptions {
  readonly contextName: string;
  /** Where the file is published, which its own URLs are relative to. */
  readonly fileUrl?: string;
  readonly file: NonNullable<ConfigurationParts["file"]>;
  /** Takes each problem, also those that are found later, as routes are made. */
  readonly report: (problem: Problem) => void;
}

export interface CompiledParts extends ConfigurationParts {
  readonly status?: Level;
  readonly monitorMs?: number;
  /** Called once the file's `status` is in force. */
  readonly print?: () => void;
}

/** Makes a file's configuration. A compiled module only passes it on. */
export interface Build {
  /** @internal */
  (start: Start): CompiledParts;
}

/** A file, as the compiler writes it. */
export interface CompiledFile {
  readonly hash: string;
  readonly build: Build;
}

export function printProblem({ severity, message }: Problem): void {
  status[severity ? "warn" : "error"](message);
}

/** An appender can fail where the file runs, as for a missing secret. */
function countStranded({ loggers, isIncomplete }: ConfigurationParts): void {
  for (const { name, options, appenderRefs } of isIncomplete ? loggers : [])
    if (!appenderRefs.length && (!name || options.additivity === false))
      (appenderRefs as AppenderRef[]).push({ ref: { append: countStrandedEvent } });
}

export function configurationOf(parts: ConfigurationParts, start: Start): Configuration {
  countStranded(parts);
  return new Configuration({ ...start, ...parts, file: start.file });
}

export function start(
  { build, hash }: CompiledFile,
  options: FileOptions,
  fileUrl?: string,
): [LoggerContext, CompiledParts] {
  const context = getContext(options.scope);
  const problems: Problem[] = [];
  let isInForce = false;
  const report = (problem: Problem): void => {
    problems.push(problem);
    if (isInForce) printProblem(problem);
  };
  const file = { hash, source: "compiled", problems } as const;
  const start = { ...options, contextName: context.name, fileUrl, file, report };
  const parts = build(start);
  putInForce(context, configurationOf(parts, start), parts.status ?? Level.WARN, problems);
  isInForce = true;
  problems.forEach(printProblem);
  parts.print?.();
  return [context, parts];
}

/** A file that stays as it was compiled. */
export const fixed = (file: CompiledFile): CompiledConfiguration => ({
  hash: file.hash,
  start: (options) => start(file, options)[0],
});
