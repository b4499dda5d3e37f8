// The entry of the loader: all that works at once, and the start of all the rest.
import { binding, type FlushReport, refreshLoggers } from "../../../src/api/binding.js";
import { flush, shutdown } from "../../../src/api/flush.js";
import { getLogger } from "../../../src/api/get-logger.js";
import { getLevel, Level } from "../../../src/api/level.js";
import { getMarker } from "../../../src/api/marker.js";
import { getProperty, setProperty } from "../../../src/api/properties.js";
import { holdHere as holdDelivery, releaseHere as releaseDelivery } from "../../../src/core/consent/hold.js";
import { ownScript } from "../script/own-script.js";
import { readTag } from "../script/read-tag.js";
import { startEarly } from "./head-start.js";
import { catchUncaught, held, holdingSink, showErrors } from "./held-calls.js";
import { fetchPart } from "./part-runtime.js";
import { discardStashes, stash, stashOnLeaving } from "./stash.js";

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 60_000;

type Core = typeof import("../parts/core.js");

let hasPlugins = false;

async function loadCore(): Promise<Core> {
  for (let delayMs = FIRST_RETRY_MS; ; delayMs = Math.min(2 * delayMs, LONGEST_RETRY_MS)) {
    try {
      const [core, hashes] = await Promise.all([
        import("../parts/core.js"),
        ownScript?.integrity ? import("../parts/hashes.js") : undefined,
      ]);
      hashes?.useHashes();
      await core.prepare(hasPlugins);
      return core;
    } catch (thrown) {
      showErrors(thrown);
      await new Promise((resolve) => {
        setTimeout(resolve, delayMs);
        addEventListener("online", resolve, { once: true });
      });
    }
  }
}

const files = readTag(ownScript?.dataset);
const loaded = loadCore();
// Calls that wait for `loaded` come between these two steps, so that a context which they set up gets its events.
const started: Promise<[whenReady: Promise<unknown>]> = loaded
  .then((core) => core.start(api, files))
  .then((takeOver) => takeOver());

const later =
  (name: "addPlugins" | "configureFrom" | "discardQueued" | "erase" | "loadAll" | "setLevel") =>
  (...args: never[]): Promise<unknown> =>
    loaded.then((core): unknown => (core.api[name] as (...args: never[]) => unknown)(...args));

const untilStarted =
  (action: typeof flush) =>
  (timeout: number): Promise<FlushReport> =>
    new Promise((resolve) => {
      const deadline = Date.now() + timeout;
      setTimeout(() => {
        resolve({ queued: held.calls.length, dropped: held.dropped });
      }, timeout);
      void started.then(() => {
        resolve(action({ timeout: deadline - Date.now() }));
      });
    });

const api: object = {
  ...{ getLogger, getMarker, Level, getLevel, getProperty, setProperty },
  ...{ flush, shutdown, holdDelivery, releaseDelivery },
  configureFrom: later("configureFrom"),
  setLevel: later("setLevel"),
  erase: later("erase"),
  loadAll: later("loadAll"),
  addPlugins(define: never): Promise<unknown> {
    hasPlugins = true;
    return later("addPlugins")(define);
  },
  discardQueued(): Promise<unknown> {
    discardStashes();
    return later("discardQueued")();
  },
  ready: started.then(([whenReady]) => whenReady),
};

const factory = { getSink: holdingSink, flush: untilStarted(flush), shutdown: untilStarted(shutdown) };
// Another copy of the library may be at work already.
binding.provider ??= () => ({ priority: 0, apiVersions: [], factory });
refreshLoggers();
catchUncaught("add");
(globalThis as { Logferry?: object }).Logferry = api;

if (files) {
  const propertiesFile = ownScript?.dataset.propertiesFile;
  const urls = files.map(startEarly);
  if (propertiesFile) startEarly(propertiesFile);
  for (const url of urls) {
    // With a name that does not say, those two would otherwise cost one more round trip.
    const readers = /\.(xml|json|properties|ya?ml)$/.exec(url)?.slice(1) ?? ["json", "properties"];
    // The core fetches what fails here, as a reader does that the loader has no entry or no hash for.
    for (const reader of readers) fetchPart(reader).catch(() => undefined);
  }
  stash.files = urls.join();
  if (ownScript?.dataset.stash !== "false") stashOnLeaving();
}
