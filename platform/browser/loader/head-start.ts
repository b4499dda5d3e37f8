import type { StartedRequest } from "../../shared/fetch-resource.js";
import { ownScript } from "../script/own-script.js";

/** The requests that the loader made on the core's behalf, by URL. */
export const headStarts = new Map<string, StartedRequest>();

/** Gives the URL without its query, which may hold a token or change with each deploy. */
export function startEarly(file: string): string {
  try {
    const { href } = new URL(file, ownScript?.baseURI);
    // Chromium holds every later request for a URL behind one that hangs, so the core must be able to end it.
    const controller = new AbortController();
    const answer = fetch(href, { cache: "no-cache", signal: controller.signal });
    headStarts.set(href, [controller, answer]);
    // The core may come when the network is back.
    answer.catch(() => headStarts.delete(href));
    return href.replace(/[?#].*/, "");
  } catch {
    // The core says what is wrong with the URL.
    return "";
  }
}
