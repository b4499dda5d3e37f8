// A page's own plugins, for the file that its script tag names.
import { status } from "../../../src/api/status.js";
import { fold } from "../../../src/config/build/names.js";
import { earlyEventsIn } from "../../../src/config/load/early-events.js";
import { getContext } from "../../../src/core/contexts/context-factory.js";
import { waitAtMost } from "../../../src/core/safety/time-limit.js";
import type { AnyPlugin } from "../../../src/plugins/define-plugin.js";
import { ownScript } from "./own-script.js";
import { ownPlugins, tag } from "./tag-load.js";

const PATIENCE_MS = 15_000;

/** What a page passes to `addPlugins`. */
export type Define = (api: object) => AnyPlugin | AnyPlugin[];

/** The names in `data-plugins` that the file still waits for. */
const awaited = new Map(ownScript?.dataset.plugins?.match(/[^\s,]+/g)?.map((name) => [fold(name), name]));
let endWait: ((done: unknown) => void) | undefined;

function loadAgain(): unknown {
  const { load, configuration } = getContext();
  // Not if the page has since configured in another way, or shut down.
  const done = load === tag.load && configuration && tag.beginLoad?.();
  endWait?.(done);
  return done;
}

/** The file stays out of force, as it does for a missing part: the plugin may be its only appender, or hide secrets. */
function endPatience(load: object): void {
  if (!awaited.size) return;
  const names = [...awaited.values()].join(", ");
  status.error(`data-plugins names ${names}, which no script has added. Events are held until one does.`);
  earlyEventsIn(getContext(), {})?.showErrors();
  Object.assign(load, { isPending: false });
  endWait?.(undefined);
}

/** Keeps the load that the tag has just begun out of force. Events are held, and `flush` waits. */
export function awaitPlugins(): void {
  const { load } = tag;
  if (!awaited.size || !load) return;
  const done = (tag.done = new Promise((resolve) => (endWait = resolve)));
  // What it has begun to fetch still comes, and serves the next load.
  load.cancel();
  Object.assign(load, { isPending: true, wait: (timeoutMs: number) => waitAtMost(timeoutMs, done) });
  void waitAtMost(PATIENCE_MS, done).then(() => {
    if (getContext().load === load) endPatience(load);
    else endWait?.(undefined);
  });
}

export async function addPluginsWith(api: object, define: Define): Promise<void> {
  if (typeof define !== "function") throw new TypeError("logferry: addPlugins takes a function that returns plugins");
  for (const plugin of [define(api)].flat() as (Partial<AnyPlugin> | undefined)[]) {
    if (!plugin?.declaration) throw new TypeError("logferry: a plugin is not what definePlugin returns");
    awaited.delete(fold(plugin.declaration.name));
    ownPlugins.push(plugin as AnyPlugin);
  }
  if (!awaited.size) await loadAgain();
}
