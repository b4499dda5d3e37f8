import { hasDatabase } from "../../platform.js";
import { NO_COUNTS } from "../appending/appender.js";
import { consent } from "./consent.js";
import { joinOtherRealms } from "./other-realms.js";

export const mayStore = (): boolean => !consent.isStorageHeld && !consent.asking;

/** Resolves once the device may be written to. */
export function whenStorable(): Promise<void> {
  return new Promise((resolve) => {
    const waiting = {
      counts: NO_COUNTS,
      resume() {
        if (mayStore() && consent.deliverers.delete(waiting)) resolve();
      },
      discard: () => undefined,
    };
    joinOtherRealms();
    consent.deliverers.add(waiting);
    waiting.resume();
  });
}

/** Whether the database may be read or emptied. Opening it would create it, which a hold may forbid. */
export async function mayOpenDatabase(): Promise<boolean> {
  joinOtherRealms();
  await consent.asking;
  return mayStore() || hasDatabase();
}
