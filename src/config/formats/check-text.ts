import { isHtmlPage } from "../../core/safety/html-page.js";

export const MAX_FILE_BYTES = 2 ** 20;
export const TOO_LARGE = "it is larger than the limit of 1 MB. Split it into several";

/** Throws if `text` is no configuration file in any format. */
export function checkText(text: string): void {
  if (text.length > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
  if (!text.trim()) throw new Error("it is empty. Check that it was saved");
  if (isHtmlPage(text.slice(0, 5000))) {
    const cause =
      "it is an HTML page, which a server may send for a file that it lacks, or a network until you sign in";
    throw Object.assign(new Error(`${cause}. Check the URL`), { isPage: true });
  }
}
