import { ownScript } from "../script/own-script.js";

/** The answers to requests that the loader made on the core's behalf, by URL. */
export const headStarts = new Map<string, Promise<Response>>();

/** Gives the URL without its query, which may hold a token or change with each deploy. */
export function startEarly(file: string): string {
  try {
    const { href } = new URL(file, ownScript?.baseURI);
    const answer = fetch(href, { cache: "no-cache" });
    headStarts.set(href, answer);
    // The core may come when the network is back.
    answer.catch(() => headStarts.delete(href));
    return href.replace(/[?#].*/, "");
  } catch {
    // The core says what is wrong with the URL.
    return "";
  }
}
