import { decodeFile } from "../../config/formats/decode-file.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import { type DescribedFile, type DescribedProblem, type DescribeOptions, examine } from "../describe-configuration.js";
import { Imports } from "./module-text.js";
import { type CompileTarget, moduleOf } from "./module-of.js";
import { PluginImports } from "./plugin-imports.js";

/** `properties` and `lookups` serve the check alone. The module reads them where it runs. */
export interface CompileOptions extends CompileTarget, Pick<DescribeOptions, "properties" | "lookups"> {}

/** What came of compiling a file. */
export interface Compilation {
  /** An ES module. There is none if a problem is an error. */
  readonly code?: string;
  /** A short hash of the file's text. */
  readonly hash: string;
  /** As `logferry check` gives them, but for lookups that have no value yet. */
  readonly problems: readonly DescribedProblem[];
}

const RUNTIMES = ["browser", "deno", "workerd", "node"] as const;
/** Stands for wherever the file is served from. */
const SOME_SITE = "https://site.invalid/";

/** Checks a file, and writes the module that `configure` takes. It throws only for a wrong option. */
export async function compileConfiguration(file: DescribedFile, options: CompileOptions = {}): Promise<Compilation> {
  const { url, release } = options;
  const wanted = options.runtime === "service-worker" ? "browser" : options.runtime;
  const runtimes = RUNTIMES.filter((name) => name === (wanted ?? name));
  if (!runtimes.length)
    throw new TypeError(`runtime "${String(wanted)}" is none of ${RUNTIMES.join(", ")}, service-worker`);
  if (url?.trim() === "") throw new TypeError("url is empty. Leave it out, or give the address of the published file");
  const wholeUrl = /^https?:/i.test(url ?? "") ? url : undefined;
  const surroundings = {
    lookups: options.lookups,
    properties: { ...(release && { release }), ...options.properties },
    plugins: new PluginImports(new Imports(), options.modules ?? {}).own,
    hasBindings: runtimes.includes("workerd"),
    isElsewhere: true,
  };

  const found = new Map<string, { problem: DescribedProblem; on: string[] }>();
  let tree;
  for (const runtime of runtimes) {
    const { certain, trees } = await examine([file], { ...surroundings, runtime, baseUrl: wholeUrl ?? SOME_SITE });
    [tree] = trees;
    // A page's file may be built for a server too, where its relative URLs lead nowhere.
    const withoutSite =
      wanted && wanted !== "browser" && !wholeUrl ? (await examine([file], { ...surroundings, runtime })).certain : [];
    for (const problem of [...certain, ...withoutSite.map((one) => ({ ...one, severity: "warning" as const }))]) {
      const known = found.get(problem.message) ?? { problem, on: [] };
      if (!known.on.includes(runtime)) known.on.push(runtime);
      found.set(problem.message, known);
    }
  }
  const problems = [...found.values()].map(({ problem, on }) =>
    on.length < runtimes.length ? { ...problem, message: `${problem.message} (On ${on.join(", ")}.)` } : problem,
  );
  const text = decodeFile(file.text);
  const hash = fingerprint(text);
  if (!tree || problems.some(({ severity }) => severity === "error")) return { hash, problems };
  // The folders of the machine that builds it are no business of the devices'.
  const name = file.name.replace(/.*[/\\]/, "");
  return { code: moduleOf({ name, text, type: file.type, hash, tree }, options), hash, problems };
}
