import { ownScript } from "./own-script.js";

const PATIENCE_MS = 15_000;

const tries = new Map<string, number>();

function addScript(src: string): Promise<unknown> {
  return new Promise((onload, onerror) => {
    document.head.append(
      Object.assign(document.createElement("script"), { src, nonce: ownScript?.nonce, onload, onerror }),
    );
  });
}

/**
 * Waits for a request to end in any way, but not for one that has stalled. That may still come later.
 * `waitAtMost` would bring the platform's timers into the loader.
 */
async function ended(request: Promise<unknown>): Promise<void> {
  let timer;
  await new Promise((resolve) => {
    timer = setTimeout(resolve, PATIENCE_MS);
    request.then(resolve, resolve);
  });
  clearTimeout(timer);
}

/** Runs a file that is beside this script, and works as a module and as a classic script. It never rejects. */
export async function fetchScript(file: string, hasRun: () => unknown): Promise<void> {
  try {
    const { href, origin } = new URL(file, ownScript?.src);
    // Trusted Types forbid a script tag but not import(), which from another origin needs CORS.
    await ended(import(href).catch(() => origin === self.origin || addScript(href)));
    if (hasRun()) return;
    const earlier = tries.get(href) ?? 0;
    tries.set(href, earlier + 1);
    // A browser may remember an import for the page's life, whatever came of it, and another query gets past that.
    if (earlier) await ended(import(`${href}?retry=${earlier}`));
  } catch {
    // The caller finds that the file has left nothing.
  }
}
