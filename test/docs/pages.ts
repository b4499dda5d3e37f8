// The manual's pages, and the samples in them.
import { existsSync, readdirSync, readFileSync } from "node:fs";

export interface Sample {
  /** What follows the opening fence: a language, and perhaps a word for a sample that is not the usual kind. */
  readonly kind: string;
  readonly text: string;
  readonly page: string;
  readonly line: number;
  /** The heading above it. */
  readonly section: string;
  /** Such as `README.md:12`. */
  readonly place: string;
}

function readPage(path: string) {
  const samples: Sample[] = [];
  const headings: string[] = [];
  const prose: string[] = [];
  let open: { fence: string; kind: string; line: number; lines: string[] } | undefined;
  for (const [at, text] of readFileSync(path, "utf8").split(/\r?\n/).entries()) {
    const [, fence, kind] = /^\s*(`{3,}|~{3,})(.*)$/.exec(text) ?? [];
    if (open && fence === open.fence && !kind) {
      const { kind, line, lines } = open;
      const section = headings.at(-1) ?? "";
      samples.push({ kind, text: lines.join("\n"), page: path, line, section, place: `${path}:${line}` });
      open = undefined;
    } else if (open) open.lines.push(text);
    else if (fence) open = { fence, kind: kind.trim(), line: at + 1, lines: [] };
    else {
      prose.push(text);
      if (/^#+ /.test(text)) headings.push(text.replace(/^#+ /, ""));
    }
  }
  if (open) throw new Error(`${path}:${open.line}: this fence is never closed`);
  return { path, samples, headings, prose: prose.join("\n") };
}

export const pages = [
  "README.md",
  ...["docs", "docs/guides"].flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.endsWith(".md") ? `${folder}/${name}` : [])),
  ),
  ...readdirSync("examples")
    .map((name) => `examples/${name}/README.md`)
    .filter(existsSync),
].map(readPage);

export const samples = pages.flatMap((page) => page.samples);

/** The one sample of that kind in a section of the README. */
export function readmeSample(section: string, kind: string): string {
  const found = samples.filter((one) => one.page === "README.md" && one.section === section && one.kind === kind);
  if (found.length !== 1) throw new Error(`README.md has ${found.length} ${kind} samples under "${section}"`);
  return found[0].text;
}

/** The samples under one heading of a page, in order. */
export function samplesUnder(page: string, section: string): Sample[] {
  const found = samples.filter((one) => one.page === page && one.section === section);
  if (!found.length) throw new Error(`${page} has no samples under "${section}"`);
  return found;
}
