import { realm } from "../realm.js";

/** Offline, a beacon is accepted and lost. */
export const canBeacon = (): boolean => realm.navigator?.onLine !== false && !!realm.navigator?.sendBeacon;

export function sendBeacon(url: string, body: Uint8Array): boolean {
  try {
    // Any type but text/plain would need a preflight, with credentials.
    const blob = new Blob([body as Uint8Array<ArrayBuffer>], { type: "text/plain;charset=utf-8" });
    return canBeacon() && !!realm.navigator?.sendBeacon?.(url, blob);
  } catch {
    return false;
  }
}
