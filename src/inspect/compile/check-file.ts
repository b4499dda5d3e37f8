import { PluginRegistry } from "../../config/build/plugin-registry.js";
import { standardPlugins } from "../../config/standard-plugins.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import { type DescribedFile, type DescribedProblem, type DescribeOptions, examine } from "../describe-configuration.js";
import { MAY_BE_FALSE, otherSides } from "../other-sides.js";
import type { Runtime } from "../surroundings.js";

/** Stands for wherever the file is served from. */
const SOME_SITE = "https://site.invalid/";

interface Checked {
  readonly problems: DescribedProblem[];
  readonly tree?: ConfigNode;
}

async function checkOn(file: DescribedFile, given: DescribeOptions, hasNoSite: boolean): Promise<Checked> {
  const options = { ...given, baseUrl: given.baseUrl ?? SOME_SITE, isElsewhere: true };
  const { certain, trees, description } = await examine([file], options);
  const [tree] = trees;
  const problems = [...certain];
  const messages = new Set(certain.map(({ message }) => message));
  const warn = (problem: DescribedProblem, where = ""): void => {
    if (!messages.has(problem.message))
      problems.push({ ...problem, costs: undefined, severity: "warning", message: problem.message + where });
    messages.add(problem.message);
  };
  // A bundler's own variables, such as VITE_KEY, look as if they might be read.
  if (given.runtime === "browser" && !given.hasBindings)
    for (const problem of description.problems)
      if (/\$\{env:[^}]*\} has no value/.test(problem.message))
        warn(problem, " A page has no environment: pass the value in properties, and read it with ${sys:…}.");
  // A page's file may be built for a server too, where its relative URLs lead nowhere.
  if (hasNoSite)
    for (const problem of (await examine([file], { ...options, baseUrl: undefined })).certain) warn(problem);
  // An arbiter may also keep out what only Log4j knows, so these are no errors.
  for (const side of tree
    ? otherSides(tree, new PluginRegistry([...standardPlugins, ...(given.plugins ?? [])], {}))
    : [])
    for (const problem of (await examine([file], options, [side])).certain)
      if (!MAY_BE_FALSE.test(problem.message)) warn(problem, " (Where its arbiter holds.)");
  return { problems, tree };
}

/** What `logferry check` finds in a file that runs on other machines. A problem of only some runtimes names them. */
export async function checkFile(
  file: DescribedFile,
  runtimes: readonly Runtime[],
  options: DescribeOptions,
): Promise<Checked> {
  const found = new Map<string, { problem: DescribedProblem; on: Runtime[] }>();
  const hasNoSite = !options.baseUrl && !runtimes.includes("browser");
  let tree;
  for (const runtime of runtimes) {
    const checked = await checkOn(file, { ...options, runtime, hasBindings: runtimes.includes("workerd") }, hasNoSite);
    tree = checked.tree;
    for (const problem of checked.problems)
      found.set(problem.message, { problem, on: [...(found.get(problem.message)?.on ?? []), runtime] });
  }
  const problems = [...found.values()].map(({ problem, on }) =>
    on.length < runtimes.length ? { ...problem, message: `${problem.message} (On ${on.join(", ")}.)` } : problem,
  );
  return { problems, tree };
}
