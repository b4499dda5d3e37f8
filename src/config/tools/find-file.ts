import type { ConfigurationFactory } from "../../plugins/categories.js";
import { checkText } from "../formats/check-text.js";
import { type Fetched, fetchText, Unreachable } from "../load/fetch-text.js";

/** The file, undefined if it has not changed, or else why it is not there. */
async function look({ url, validators }: Omit<Fetched, "text">): Promise<Fetched | Error | undefined> {
  try {
    const fetched = await fetchText(url, validators);
    // A single-page application's host answers every path.
    if (fetched) checkText(fetched.text);
    return fetched;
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
  let found = last && (await look(last));
  if (last && !(found instanceof Error)) return found;
  if (found instanceof Unreachable) throw found;
  // Without XML's factory, the problem for such a file says how to get one.
  const types = [
    ...new Set([...factories.flatMap(({ types }) => types), "xml"].flatMap((type) => /\w.*/.exec(type) ?? [])),
  ];
  let failure!: Error;
  // All are asked for at once, so that the last costs no more round trips than the first.
  for (const looking of types.map((type) => look({ url: url.replace(/\w+$/, type) }))) {
    found = await looking;
    if (!(found instanceof Error)) return found;
    if (!(failure instanceof Unreachable)) failure = found;
  }
  failure.message += `. The extensions ${types.join(", ")} were tried`;
  throw failure;
}
