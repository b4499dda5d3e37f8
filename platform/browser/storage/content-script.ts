import { realm } from "../realm.js";

interface Extension {
  readonly runtime?: { readonly id?: string };
}

/** An extension's content script has the storage of the page that it visits, where that page can read it. */
export function isContentScript(): boolean {
  const { chrome, browser } = realm as { chrome?: Extension; browser?: Extension };
  return !!(chrome?.runtime?.id ?? browser?.runtime?.id) && !realm.location?.protocol.endsWith("-extension:");
}
