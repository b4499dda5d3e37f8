import { realm } from "../realm.js";
import { isContentScript } from "./content-script.js";

export const heldLocks = (): Promise<string[]> | undefined =>
  realm.navigator?.locks?.query().then(
    ({ held = [] }) => held.map(({ name = "" }) => name),
    () => [],
  );

export function openChannel(name: string, listener?: (message: never) => unknown): BroadcastChannel | undefined {
  // A content script's channel is the visited page's. And Node's, in a test of a page, would keep it from ending.
  try {
    if (isContentScript() || "unref" in BroadcastChannel.prototype) return undefined;
    return Object.assign(new BroadcastChannel(name), {
      onmessage: ({ data }: MessageEvent<never>) => listener?.(data),
    });
  } catch {
    return undefined;
  }
}
