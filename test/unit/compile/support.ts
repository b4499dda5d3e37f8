import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { CompiledConfiguration } from "logferry";
import { compileConfiguration, type CompileOptions } from "logferry/inspect";

const FOLDER = resolve("test-results/compiled");

export async function run(code: string): Promise<CompiledConfiguration> {
  const path = `${FOLDER}/${crypto.randomUUID()}.js`;
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(path, code);
  try {
    return (await import(path)).default;
  } finally {
    rmSync(path);
  }
}

/** Compiles a file that has no error, and runs its module. */
export async function compile(text: string, options?: CompileOptions, name = "log4j2.xml") {
  const { code, problems } = await compileConfiguration({ name, text }, options);
  if (code === undefined) throw new Error(problems.map(({ message }) => message).join("\n"));
  return { code, problems, compiled: await run(code) };
}

/** Which of the three forms the compiler chose. */
export const formOf = (code: string) => /fromTree|withLookups/.exec(code)?.[0] ?? "fromElements";

export const OWN_PLUGINS = resolve("test/unit/compile/own-plugins.ts");
