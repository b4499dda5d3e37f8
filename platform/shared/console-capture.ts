import type { CapturedMethod } from "../../src/platform.js";
import { isPrinting } from "./console.js";

export function onConsole(listener: (method: CapturedMethod, args: unknown[]) => void): () => void {
  let isStopped = false;
  // Some methods call others, and a getter that is read for the listener may call one too.
  let isInCall = false;
  const undoers = (["trace", "debug", "log", "info", "warn", "error", "assert"] as const).map((method) => {
    const target = console as Record<CapturedMethod, (...args: unknown[]) => void>;
    const original = target[method];
    const wrapper = (target[method] = (...args) => {
      const wasInCall = isInCall;
      isInCall = true;
      try {
        if (!wasInCall && !isStopped && !isPrinting()) listener(method, args);
        original.apply(target, args);
      } finally {
        isInCall = wasInCall;
      }
    });
    return () => {
      // A wrapper that someone has put around ours must stay, so ours then only passes calls on.
      if (target[method] === wrapper) target[method] = original;
    };
  });
  return () => {
    isStopped = true;
    for (const undo of undoers) undo();
  };
}
