import { reasonOf } from "../../api/status.js";
import { isHtmlPage } from "../../core/safety/html-page.js";
import type { Resource } from "../../platform.js";
import type { ConfigurationFactory } from "../../plugins/categories.js";
import { type Fetched, fetchText, Unreachable } from "../load/fetch-text.js";

const IS_PAGE = "it is an HTML page";

/** The file, undefined if it has not changed, or else why it is not there. */
async function look(url: string, validators?: Resource["validators"]): Promise<Fetched | Error | undefined> {
  try {
    const fetched = await fetchText(url, validators);
    // A single-page application's host answers every path.
    if (!fetched || (fetched.text.trim() && !isHtmlPage(fetched.text.slice(0, 5000)))) return fetched;
    return new Error(fetched.text.trim() ? IS_PAGE : "it is empty");
  } catch (thrown) {
    return thrown as Error;
  }
}

/**
 * Fetches the first file that is named as `url` is, with an extension that a factory reads. The one that was found
 * `last` is the only one that is asked for while it is there.
 */
export async function findFile(
  url: string,
  factories: readonly ConfigurationFactory[],
  last?: Omit<Fetched, "text">,
): Promise<Fetched | undefined> {
  if (last) {
    const again = await look(last.url, last.validators);
    if (again instanceof Unreachable) throw again;
    if (!(again instanceof Error)) return again;
  }
  const types = [
    ...new Set([...factories.flatMap(({ types }) => types), "xml"].map((type) => type.replace(/^\./, ""))),
  ].filter((type) => type !== "*");
  let failure: Error | undefined;
  // All are asked for at once, so that the last costs no more round trips than the first.
  for (const looking of types.map((type) => look(url.replace(/\w+$/, type)))) {
    const found = await looking;
    if (!(found instanceof Error)) return found;
    if (!(failure instanceof Unreachable)) failure = found;
  }
  // A page may be a captive portal's.
  throw Object.assign(failure as Error, {
    isPage: failure?.message === IS_PAGE,
    message: `${reasonOf(failure)}. The extensions ${types.join(", ")} were tried`,
  });
}
