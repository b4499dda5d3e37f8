import { realm } from "../realm.js";
import { isContentScript } from "./content-script.js";

export const heldLock = (prefix: string): Promise<string | undefined> | undefined =>
  realm.navigator?.locks?.query().then(
    ({ held }) => held?.find(({ name }) => name?.startsWith(prefix))?.name,
    () => undefined,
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
