// The first part, which the loader fetches beside the file.
import { fallbackSink } from "../../../src/api/fallback-sink.js";
import { ThreadContext } from "../../../src/api/thread-context.js";
import { defineLevel } from "../../../src/api/defined-levels.js";
import { mayNameExtensions } from "../../../src/config/load/set-up.js";
import {
  configureFrom as configureOnDemand,
  loadSettings,
  tools,
} from "../../../src/config/on-demand/configure-on-demand.js";
import { NO_COUNTS } from "../../../src/core/appending/appender.js";
import { getContext, setLevel } from "../../../src/core/contexts/context-factory.js";
import type { LoggerContext } from "../../../src/core/contexts/logger-context.js";
import { attemptAsync } from "../../../src/core/safety/attempt.js";
import { consent } from "../../../src/core/consent/consent.js";
import { discardQueued } from "../../../src/delivery/consent/discard-queued.js";
import { updateHoldLock } from "../../../src/delivery/consent/hold-lock.js";
import { fallback } from "../loader/plain-sink.js";
import type { Define } from "../script/add-plugins.js";
import { ownScript } from "../script/own-script.js";
import type { readTag } from "../script/read-tag.js";
import { loadForTag, tag, withOwnPlugins } from "../script/tag-load.js";
import { recoverWhenConfigured } from "./await-recovery.js";
import { takeOver } from "./take-over.js";

let page: object;
let ownPlugins: typeof import("./own-plugins.js") | undefined;

const configureFrom = withOwnPlugins(configureOnDemand);

const loadOwnPlugins = async (): Promise<NonNullable<typeof ownPlugins>> =>
  (ownPlugins = await import("./own-plugins.js"));

async function addPlugins(define: Define): Promise<void> {
  return (ownPlugins ?? (await loadOwnPlugins())).addPlugins(page, define);
}

/** Adds every export of the package but `configureFrom`, which stays the one that loads parts. */
async function loadAll(): Promise<object> {
  return Object.assign(page, await import("./everything.js"), { configureFrom });
}

const erase: typeof import("./consent.js").erase = async (options) => (await import("./consent.js")).erase(options);

/** The loader holds its own page. The rest is a part, which only a hold that reaches workers needs. */
function shareHold(): void {
  if (consent.isShared === undefined) return;
  // A worker may be starting now.
  updateHoldLock();
  void attemptAsync("Telling workers of a hold", async () => {
    (await import("./consent.js")).shareHold();
  });
}

export const api = {
  addPlugins,
  configureFrom,
  defineLevel,
  discardQueued,
  erase,
  getContext,
  loadAll,
  setLevel,
  ThreadContext,
};

/** A message factory that the tag names has to be there before the first event is made, and plugins before the file. */
export async function prepare(hasPlugins: boolean): Promise<void> {
  await Promise.all([
    mayNameExtensions({}) && loadSettings(),
    (hasPlugins || ownScript?.dataset.plugins) && loadOwnPlugins(),
  ]);
}

/** Each call of `addPlugins` may begin the load anew. */
async function whenLoaded(): Promise<void> {
  for (let done; done !== tag.done;) await (done = tag.done);
}

/** Gives the second step, which takes the loader's calls. */
export function start(global: object, files: ReturnType<typeof readTag>): () => [whenReady: Promise<LoggerContext>] {
  fallback.sinkFor = fallbackSink;
  page = Object.assign(global, api);
  consent.deliverers.add({ counts: NO_COUNTS, resume: shareHold, discard: () => undefined });
  shareHold();
  const recovery = recoverWhenConfigured(tools);
  if (files) loadForTag(configureFrom, files);
  ownPlugins?.awaitPlugins();
  return () => {
    takeOver();
    return [
      whenLoaded()
        .then(recovery)
        .then(() => getContext()),
    ];
  };
}
