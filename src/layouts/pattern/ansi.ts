const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
/** Log4j 2.19 gives `underline` the code of italics. Here each has its own. */
const ATTRIBUTES: Record<string, number> = {
  normal: 0,
  bold: 1,
  bright: 1,
  dim: 2,
  faint: 2,
  italic: 3,
  underline: 4,
  blink: 5,
  reverse: 7,
  hidden: 8,
  default: 39,
  fg_default: 39,
  bg_default: 49,
};
/** Each can be read on a light console and on a dark one. */
const CSS_COLOURS = ["#777", "#e5484d", "#30a46c", "#c58a00", "#3e8bff", "#c44fd8", "#0fa3b1", "#aaa"];
const CSS_ATTRIBUTES: Record<number, string> = {
  1: "font-weight:bold",
  2: "opacity:.7",
  3: "font-style:italic",
  4: "text-decoration:underline",
};

function codeOf(name: string): string | number {
  if (Object.hasOwn(ATTRIBUTES, name)) return ATTRIBUTES[name] ?? 0;
  const [, layer, bright, colour = ""] = /^(?:(fg|bg)_)?(bright_)?(.*)$/s.exec(name) ?? [];
  const base = layer === "bg" ? 40 : 30;
  if (/^#[\da-f]{6}$/.test(colour)) {
    return [base + 8, 2, ...[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))].join(";");
  }
  if (/^gr[ae]y$/.test(colour)) return base + 60;
  if (COLOURS.includes(colour)) return base + (bright ? 60 : 0) + COLOURS.indexOf(colour);
  throw new Error(`"${name}" is not a style. Use a colour such as red, bg_blue or #ff8800, or bold, dim or underline`);
}

/** `bold red` gives `1;31`. */
export function parseStyle(names: string): string {
  return names
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(codeOf)
    .join(";");
}

function cssOf(codes: string): string {
  const rules = [...codes.matchAll(/([34])8;2;(\d+;\d+;\d+)|\d+/g)].map(([code, layer, rgb]) => {
    const colour = rgb ? `rgb(${rgb.replaceAll(";", ",")})` : Number(code) >= 30 && CSS_COLOURS[Number(code) % 10];
    const isBackground = layer ? layer === "4" : /^(4|10)\d$/.test(code);
    return colour ? `${isBackground ? "background" : "color"}:${colour}` : CSS_ATTRIBUTES[Number(code)];
  });
  return rules.filter(Boolean).join(";");
}

/** Console arguments that show ANSI colours with CSS. None of the text acts as a format. */
export function toStyledArguments(text: string): string[] {
  const styles: string[] = [];
  // Chromium looks for specifiers again in what `%s` puts in, so percent signs are doubled instead.
  // eslint-disable-next-line no-control-regex -- finding escape sequences is the point
  const format = text.replace(/%|\x1b\[([\d;]*)m/g, (_, codes?: string) => {
    if (codes === undefined) return "%%";
    styles.push(/^0?$/.test(codes) ? "" : [styles.at(-1), cssOf(codes)].filter(Boolean).join(";"));
    return "%c";
  });
  return styles.length ? [format, ...styles] : ["%s", text];
}
