const MAX_TEMPLATES = 1000;
const LONGEST_KEPT = 500;

const parsed = new Map<string, readonly string[]>();

/** A backslash escapes a placeholder, or a backslash before one. */
function parse(template: string): string[] {
  const pieces: string[] = [];
  let piece = "";
  let copied = 0;
  for (let at = template.indexOf("{}"); at >= 0; at = template.indexOf("{}", copied)) {
    let backslashes = 0;
    while (template[at - backslashes - 1] === "\\") backslashes++;
    piece += template.slice(copied, at - Math.ceil(backslashes / 2));
    copied = at + 2;
    if (backslashes % 2) piece += "{}";
    else {
      pieces.push(piece);
      piece = "";
    }
  }
  pieces.push(piece + template.slice(copied));
  return pieces;
}

/** The text around a template's `{}` placeholders. */
export function piecesOf(template: string): readonly string[] {
  let pieces = parsed.get(template);
  if (pieces) return pieces;
  pieces = parse(template);
  if (parsed.size >= MAX_TEMPLATES) parsed.clear();
  if (template.length <= LONGEST_KEPT) parsed.set(template, pieces);
  return pieces;
}

/** Whether a call's first argument is that of a tagged template. */
export const isTemplateTag = (first: unknown): first is TemplateStringsArray => Array.isArray(first) && "raw" in first;

/** A piece with a malformed escape, as in `C:\users`, has only its raw text. */
export const piecesOfTag = (strings: TemplateStringsArray): string[] =>
  strings.raw.map((raw, at) => strings[at] ?? raw);
