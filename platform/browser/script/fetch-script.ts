import { addElement } from "./add-element.js";
import { ownScript } from "./own-script.js";

const PATIENCE_MS = 15_000;

type Run = (url: string) => Promise<unknown>;

/** The try that is under way for each file, or nothing if the last has ended. */
const tries: Record<string, Promise<void> | undefined> = {};
let retries = 0;

/**
 * Has `run` run a file that is beside this script, and works as a module and as a classic script. It gives up on a
 * request that has stalled, which may still come later. The caller finds whether the file has left anything.
 */
export async function fetchScript(file: string, hasRun: () => unknown, run: Run, mayLackCors: boolean): Promise<void> {
  await tries[file];
  if (hasRun()) return;
  const { href, origin } = new URL(file, ownScript?.src);
  // Only a plain script tag can do without CORS.
  const request: Run = (src) =>
    mayLackCors && origin !== self.origin ? run(src).catch(() => addElement("script", { src })) : run(src);
  // `waitAtMost` would bring the platform's timers into the loader.
  let timer: ReturnType<typeof setTimeout>;
  await (tries[file] ??= new Promise((resolve) => {
    timer = setTimeout(resolve, PATIENCE_MS);
    // A browser may remember a module for the page's life, whatever came of it, and another query gets past that. But a
    // service worker's cache knows only the plain URL.
    const answer = file in tries ? request(`${href}?retry=${++retries}`).catch(() => request(href)) : request(href);
    answer.then(resolve, resolve);
  }).then(() => {
    clearTimeout(timer);
    tries[file] = undefined;
  }));
}
