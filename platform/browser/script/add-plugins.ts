// A page's own plugins, for the file that its script tag names.
import { fold } from "../../../src/config/build/names.js";
import { getContext } from "../../../src/core/contexts/context-factory.js";
import { waitAtMost } from "../../../src/core/safety/time-limit.js";
import type { AnyPlugin } from "../../../src/plugins/define-plugin.js";
import { ownScript } from "./own-script.js";
import { ownPlugins, tag } from "./tag-load.js";

const PATIENCE_MS = 15_000;

/** What a page passes to `addPlugins`. */
export type Define = (api: object) => AnyPlugin | AnyPlugin[];

/** The names in `data-plugins` that the file still waits for. */
const awaited = new Set(
  ownScript?.dataset.plugins
    ?.split(/[\s,]+/)
    .filter(Boolean)
    .map(fold),
);
let endWait: ((done: unknown) => void) | undefined;

function loadAgain(): unknown {
  const { load, configuration } = getContext();
  // Not if the page has since configured in another way, or shut down.
  const done = load === tag.load && configuration && tag.beginLoad?.();
  awaited.clear();
  endWait?.(done);
  return done;
}

/** Keeps the load that the tag has just begun out of force. Events are held, and `flush` waits. */
export function awaitPlugins(): void {
  if (!awaited.size || !tag.load) return;
  const done = (tag.done = new Promise((resolve) => (endWait = resolve)));
  // What it has begun to fetch still comes, and serves the next load.
  tag.load.cancel();
  Object.assign(tag.load, { isPending: true, wait: (timeoutMs: number) => waitAtMost(timeoutMs, done) });
  // A script that is blocked must not silence the file's other appenders.
  void waitAtMost(PATIENCE_MS, done).then(() => awaited.size && loadAgain());
}

export async function addPluginsWith(api: object, define: Define): Promise<void> {
  for (const plugin of [define(api)].flat() as (Partial<AnyPlugin> | undefined)[]) {
    if (!plugin?.declaration) throw new TypeError("logferry: a plugin is not what definePlugin returns");
    awaited.delete(fold(plugin.declaration.name));
    ownPlugins.push(plugin as AnyPlugin);
  }
  if (!awaited.size) await loadAgain();
}
