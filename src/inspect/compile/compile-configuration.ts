import { decodeFile } from "../../config/formats/decode-file.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import type { DescribedFile, DescribedProblem, DescribeOptions } from "../describe-configuration.js";
import { checkFile } from "./check-file.js";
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

/** A wrong one would fail only on the devices, where nobody sees it. */
function checkUrl(url: string, runtime: string | undefined): void {
  if (!url.trim()) throw new TypeError("url is empty. Leave it out, or give the address of the published file");
  if (/^(localhost(:\d+)?|[\w-]+(\.[\w-]+)*\.[a-z]{2,}(:\d+)?)\//i.test(url))
    throw new TypeError(`url "${url}" looks like a host's name. Begin it with https://, or with ./ if it is a folder`);
  if (runtime === "workerd" && !/^https?:\/\//i.test(url))
    throw new TypeError(`url "${url}" is relative, and a Worker has no site. Give the whole URL`);
}

/** Checks a file, and writes the module that `configure` takes. It throws only for a wrong option. */
export async function compileConfiguration(file: DescribedFile, options: CompileOptions = {}): Promise<Compilation> {
  const { url, release } = options;
  const wanted = options.runtime === "service-worker" ? "browser" : options.runtime;
  const runtimes = RUNTIMES.filter((name) => name === (wanted ?? name));
  if (!runtimes.length)
    throw new TypeError(`runtime "${String(wanted)}" is none of ${RUNTIMES.join(", ")}, service-worker`);
  if (url !== undefined) checkUrl(url, wanted);
  const { problems, tree } = await checkFile(file, runtimes, {
    baseUrl: /^https?:/i.test(url ?? "") ? url : undefined,
    lookups: options.lookups,
    properties: { ...(release && { release }), ...options.properties },
    plugins: new PluginImports(new Imports(), options.modules ?? {}).own,
  });
  const text = decodeFile(file.text);
  const hash = fingerprint(text);
  if (!tree || problems.some(({ severity }) => severity === "error")) return { hash, problems };
  // The folders of the machine that builds it are no business of the devices'.
  const name = file.name.replace(/.*[/\\]/, "");
  return { code: moduleOf({ name, text, type: file.type, hash, tree }, options), hash, problems };
}
