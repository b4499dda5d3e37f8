import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { parseArgs } from "node:util";
import { compileConfiguration, type CompileOptions } from "logferry/inspect";
import { FILE_OPTIONS, read, valuesIn } from "./file-arguments.js";
import { pluginModule, specifierOf } from "./plugins-in.js";
import { problemLine } from "./problem-line.js";
import { printable } from "./terminal.js";

const HELP = `Usage: logferry compile FILE --out MODULE [options]

Checks a configuration file, and writes an ES module that imports only the plugins that it names. Give the module's
default export to configure, or to withLogging as config.

  --out MODULE             A .js, .mjs, .ts or .mts file. Types are written beside JavaScript
  --url URL                Where the file is published. The module then follows changes to it
  --runtime NAME           browser, service-worker, workerd, deno or node. Without it, the module runs on
                           any of them, but follows no URL in a service worker
  --release VERSION        Every event's service.version, and \${sys:release}
  --include NAMES          Further elements that the published file may name in a Worker or a service
                           worker, with commas between. May be repeated
  --plugins MODULE         Run that module, and import the plugins that it exports. May be repeated
  -D, --property KEY=TEXT  A property for the check. It is not written to the module. May be repeated
  --lookup NAME:KEY=TEXT   Likewise, the value of a lookup, such as env:STAGE=prod
  --type TYPE              xml, json, yaml or properties, if the extension does not say
  --strict                 Fail on warnings too
  -h, --help               Print this

It exits with 0 if it wrote the module, 1 if the file has an error, and 2 if it could not compile.`;

const OPTIONS = {
  ...FILE_OPTIONS,
  out: { type: "string" },
  url: { type: "string" },
  release: { type: "string" },
  include: { type: "string", multiple: true },
} as const;

const TYPES = `declare const configuration: import("logferry").CompiledConfiguration;
export default configuration;
`;

/** `--out src/log4j2.js` is one slip away from a file of the application's. */
async function checkOut(out: string): Promise<void> {
  if (!/\.m?[jt]s$/.test(out)) throw new Error(`--out ${out}: it must end in .js, .mjs, .ts or .mts`);
  const text = await readFile(out, "utf8").catch(() => "");
  if (text.trim() && !/Compiled by logferry|["']logferry\/compiled["'/]/.test(text))
    throw new Error(`--out ${out}: logferry did not write that file. Remove it, or choose another name`);
}

export async function compile(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const [name, another] = positionals;
  const { out, url, release, runtime } = values;
  if (!name || another) throw new Error("compile needs one file. See logferry compile --help");
  if (!out) throw new Error("compile needs --out, such as --out src/log4j2.js");
  if (values.plugins?.some((path) => resolve(path) === resolve(out)))
    throw new Error(`--out ${out}: that is a module of plugins. Choose another name`);
  await checkOut(out);
  const modules = await Promise.all(
    values.plugins?.map(async (path) => [specifierOf(path, out), await pluginModule(path)] as const) ?? [],
  );
  const { code, problems } = await compileConfiguration(await read(name, values.type), {
    ...{ url, release, runtime: runtime as CompileOptions["runtime"] },
    ...valuesIn(values),
    include: values.include?.flatMap((names) => names.split(/[\s,]+/).filter(Boolean)),
    modules: Object.fromEntries(modules),
  });
  for (const problem of problems) console.error(printable(problemLine(problem)));
  if (code === undefined || (values.strict && problems.length)) return 1;
  await mkdir(dirname(out), { recursive: true });
  await writeFile(out, code);
  if (out.endsWith("js")) await writeFile(out.replace(/(m?)js$/, "d.$1ts"), TYPES);
  return 0;
}
