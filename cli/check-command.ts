import { parseArgs } from "node:util";
import { describeConfiguration, type DescribedProblem, type Runtime } from "logferry/inspect";
import { FILE_OPTIONS, read, valuesIn } from "./file-arguments.js";
import { treeLines } from "./logger-tree.js";
import { pluginsIn } from "./plugins-in.js";
import { problemLine } from "./problem-line.js";
import { printable } from "./terminal.js";

const HELP = `Usage: logferry check FILE... [options]

Prints a configuration's problems, with line and column, its effective logger tree, and its hash. It marks the
problems for which a working device would refuse it. Several files are merged in order. Nothing is started or sent.

  --runtime NAME           Check for browser, deno, workerd or node alone. The default is all four
  --base URL               Where the file is served from. Relative URLs are accepted without it, except
                           with --runtime node or deno
  -D, --property KEY=TEXT  A property, for \${sys:KEY} and arbiters. May be repeated
  --lookup NAME:KEY=TEXT   The value of a lookup, such as env:STAGE=prod. May be repeated
  --plugins MODULE         Run that module, and use the plugins that it exports. May be repeated
  --type TYPE              xml, json, yaml or properties, if the extension does not say
  --strict                 Fail on warnings too
  -h, --help               Print this

It exits with 0 if there is no error, 1 if there is one, and 2 if it could not check.`;

const OPTIONS = { ...FILE_OPTIONS, base: { type: "string" } } as const;

const RUNTIMES: readonly Runtime[] = ["browser", "deno", "workerd", "node"];
/** Stands for wherever the file is served from. */
const SOME_SITE = "https://site.invalid/";

/** Groups what several runtimes have in common. `only` names them, unless it is all. */
function grouped<T>(results: ReadonlyMap<Runtime, readonly T[]>): { item: T; only: string }[] {
  const groups = new Map<string, { item: T; runtimes: Runtime[] }>();
  for (const [runtime, items] of results) {
    for (const item of items) {
      const key = JSON.stringify(item);
      groups.set(key, { item, runtimes: [...(groups.get(key)?.runtimes ?? []), runtime] });
    }
  }
  return [...groups.values()].map(({ item, runtimes }) => ({
    item,
    only: runtimes.length < results.size ? runtimes.join(", ") : "",
  }));
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export async function check(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  if (!positionals.length) throw new Error("check needs a file. See logferry check --help");
  const runtimes = RUNTIMES.filter((name) => name === (values.runtime ?? name));
  if (!runtimes.length) throw new Error(`--runtime "${values.runtime ?? ""}" is none of ${RUNTIMES.join(", ")}`);
  if (values.base !== undefined && !(/^https?:/.test(values.base) && URL.canParse(values.base)))
    throw new Error(`--base "${values.base}" is not an http or https URL`);
  const options = {
    baseUrl: values.base ?? (values.runtime === "node" || values.runtime === "deno" ? undefined : SOME_SITE),
    hasBindings: runtimes.includes("workerd"),
    ...valuesIn(values),
    plugins: (await Promise.all(values.plugins?.map(pluginsIn) ?? [])).flat(),
  };
  const files = await Promise.all(positionals.map((name) => read(name, values.type)));

  const problemsOn = new Map<Runtime, readonly DescribedProblem[]>();
  const treesOn = new Map<Runtime, string[][]>();
  let hash: string | undefined;
  for (const runtime of runtimes) {
    const description = await describeConfiguration(files, { ...options, runtime });
    hash = description.hash;
    problemsOn.set(runtime, description.problems);
    treesOn.set(runtime, description.loggers.length ? [treeLines(description)] : []);
  }

  const problems = grouped(problemsOn);
  const errors = problems.filter(({ item }) => item.severity === "error").length;
  const summary = `${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}.`;
  const paragraphs = [
    problems.map(({ item, only }) => `${problemLine(item)}${only && ` (On ${only}.)`}`),
    ...grouped(treesOn).map(({ item, only }) => (only ? [`On ${only}:`, ...item.map((line) => `  ${line}`)] : item)),
    hash ? [`logferry.config: ${hash}`] : [],
    [problems.length ? summary : "No problems."],
  ];
  console.log(paragraphs.flatMap((lines) => lines.map(printable).join("\n") || []).join("\n\n"));
  return (values.strict ? problems.length : errors) ? 1 : 0;
}
