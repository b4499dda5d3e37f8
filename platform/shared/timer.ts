import { unwatched } from "./zone.js";

/** A longer delay overflows, and fires at once. */
const MAX_DELAY_MS = 2 ** 31 - 1;

export function monotonicNow(): number {
  return performance.now();
}

export function setTimer(callback: () => void, delayMs: number, keepAlive?: boolean): () => void {
  const timer = unwatched(() => setTimeout(callback, Math.min(delayMs, MAX_DELAY_MS)));
  if (!keepAlive) {
    const { Deno } = globalThis as { Deno?: { unrefTimer(id: unknown): void } };
    if (typeof timer === "object") timer.unref();
    else Deno?.unrefTimer(timer);
  }
  return () => {
    clearTimeout(timer);
  };
}
