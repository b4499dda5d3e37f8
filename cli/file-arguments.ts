// What `check` and `compile` read from their arguments.
import { readFile } from "node:fs/promises";
import type { DescribedFile } from "logferry/inspect";

export const FILE_OPTIONS = {
  runtime: { type: "string" },
  property: { type: "string", short: "D", multiple: true },
  lookup: { type: "string", multiple: true },
  plugins: { type: "string", multiple: true },
  type: { type: "string" },
  strict: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

function pairsOf(option: string, form: string, pattern: RegExp, given: readonly string[] = []): Record<string, string> {
  const pairs = given.map((pair) => {
    const [, key, value = ""] = pattern.exec(pair) ?? [];
    if (!key) throw new Error(`--${option} "${pair}" is not of the form ${form}`);
    return [key, value] as const;
  });
  return Object.fromEntries(pairs);
}

export const valuesIn = (given: {
  property?: string[];
  lookup?: string[];
}): Record<"properties" | "lookups", Record<string, string>> => ({
  properties: pairsOf("property", "KEY=TEXT", /^([^=]+)=(.*)$/s, given.property),
  lookups: pairsOf("lookup", "NAME:KEY=TEXT", /^(\w+:[^=]+)=(.*)$/s, given.lookup),
});

export async function read(name: string, type: string | undefined): Promise<DescribedFile> {
  const text = await readFile(name).catch((thrown: unknown) => {
    const { code, message } = thrown as NodeJS.ErrnoException;
    throw new Error(`${name}: ${code === "ENOENT" ? "there is no such file. Check the path" : message}`);
  });
  return { name, text, type };
}
