// The first part, which the loader fetches beside the file.
import { fallbackSink } from "../../../src/api/fallback-sink.js";
import { ThreadContext } from "../../../src/api/thread-context.js";
import { defineLevel } from "../../../src/api/defined-levels.js";
import type { ConfigureFromOptions } from "../../../src/config/configure-with.js";
import { mayNameExtensions } from "../../../src/config/load/set-up.js";
import { configureFrom, loadSettings, tools } from "../../../src/config/on-demand/configure-on-demand.js";
import { getContext, setLevel } from "../../../src/core/contexts/context-factory.js";
import type { LoggerContext } from "../../../src/core/contexts/logger-context.js";
import { discardQueued } from "../../../src/delivery/discard-queued.js";
import { fallback } from "../loader/plain-sink.js";
import { recoverWhenConfigured } from "./await-recovery.js";
import { takeOver } from "./take-over.js";

let page: object;

/** Adds every export of the package but `configureFrom`, which stays the one that loads parts. */
async function loadAll(): Promise<object> {
  return Object.assign(page, await import("./everything.js"), { configureFrom });
}

export const api = { configureFrom, defineLevel, discardQueued, getContext, loadAll, setLevel, ThreadContext };

/** A message factory that the tag names has to be there before the first event is made. */
export async function prepare(): Promise<void> {
  if (mayNameExtensions({})) await loadSettings();
}

/** Gives the second step, which takes the loader's calls. */
export function start(
  global: object,
  request: [files: string[], options: ConfigureFromOptions] | undefined,
): () => { whenReady: Promise<LoggerContext> } {
  fallback.sinkFor = fallbackSink;
  page = Object.assign(global, api);
  const recovery = recoverWhenConfigured(tools);
  const configured = request && configureFrom(...request);
  return () => {
    takeOver();
    const whenReady = Promise.resolve(configured).then(recovery);
    return { whenReady: whenReady.then(() => getContext()) };
  };
}
