import { isContentScript } from "./content-script.js";

export function writeStash(key: string, text: string | undefined): boolean {
  if (isContentScript()) return false;
  try {
    if (text === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
    return true;
  } catch {
    // Absent, denied or full.
    return false;
  }
}

export function readStash(prefix: string): [key: string, text: string][] {
  if (isContentScript()) return [];
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
    return keys.map((key) => [key, localStorage.getItem(key) ?? ""]);
  } catch {
    return [];
  }
}
