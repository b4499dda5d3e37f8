import { hasDatabase } from "../../platform.js";
import { consent } from "./consent.js";
import { joinOtherRealms } from "./other-realms.js";
import { sleep } from "../safety/time-limit.js";

const POLL_MS = 250;

export function mayStore(): boolean {
  joinOtherRealms();
  return !consent.isStorageHeld && !consent.asking;
}

/** Resolves once the device may be written to. */
export async function whenStorable(): Promise<void> {
  while (!mayStore()) await sleep(POLL_MS);
}

/** Whether the database may be read or emptied. Opening it would create it, which a hold may forbid. */
export async function mayOpenDatabase(): Promise<boolean> {
  joinOtherRealms();
  // This takes long enough for the script after a tag with `data-config` to hold storage.
  const isThere = await hasDatabase();
  await consent.asking;
  return isThere || mayStore();
}
