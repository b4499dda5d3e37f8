import { status } from "../../api/status.js";
import { hasOwnSite } from "../../platform.js";

/** In a browser, only an extension's content script has no storage of its own. */
export function warnOfNoStorage(plugin: string, consequence: string): void {
  const lack = hasOwnSite ? "storage that the host page cannot read" : "a browser";
  status.warn(`${plugin} needs ${lack}, so here ${consequence}.`);
}
