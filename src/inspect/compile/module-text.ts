// Writes JavaScript. All text goes through `quote`, so nothing in a file can become code.

/** Code, among the values that `written` takes. */
export class Code {
  constructor(readonly text: string) {}
}

/** It also stays text inside an inline script, and to tools that look for a source map's comment. */
export const quote = (text: string): string =>
  JSON.stringify(text).replace(
    /[<\u2028\u2029]|(?<=\/[/*])[#@]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** Written plainly, `__proto__` would set the object's prototype. */
const keyOf = (key: string): string =>
  key === "__proto__" ? `[${quote(key)}]` : /^[a-z]\w*$/i.test(key) ? key : quote(key);

const WIDTH = 100;

function list(open: string, items: readonly string[], close: string): string {
  const padding = open === "{" && items.length ? " " : "";
  const line = open + padding + items.join(", ") + padding + close;
  if (line.length <= WIDTH && !line.includes("\n")) return line;
  return `${open}\n${items.map((item) => `  ${item.replaceAll("\n", "\n  ")},\n`).join("")}${close}`;
}

/** An expression for plain data, which may hold Code. Members that are undefined are left out. */
export function written(value: unknown): string {
  if (value instanceof Code) return value.text;
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return list("[", value.map(written), "]");
  if (typeof value !== "object" || !value) return String(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return list(
    "{",
    members.map(([key, member]) => `${keyOf(key)}: ${written(member)}`),
    "}",
  );
}

export const call = (callee: Code, ...args: unknown[]): Code =>
  new Code(`${callee.text}(${args.map(written).join(", ")})`);

/** The imports of a module, gathered as its code asks for them. */
export class Imports {
  readonly #byModule = new Map<string, Map<string, string>>();
  #count = 0;

  /** One of the package's own exports, whose names are all distinct. */
  named(entry: string, name: string): Code {
    return this.#add(entry, name, () => name);
  }

  /** An export of the application's, whose name may be any text. */
  foreign(specifier: string, name: string): Code {
    return this.#add(specifier, /^[a-z]\w*$/i.test(name) ? name : quote(name), () => `$plugin${++this.#count}`);
  }

  #add(specifier: string, name: string, newLocal: () => string): Code {
    const names = this.#byModule.get(specifier) ?? new Map<string, string>();
    const local = names.get(name) ?? newLocal();
    this.#byModule.set(specifier, names.set(name, local));
    return new Code(local);
  }

  toString(): string {
    return [...this.#byModule]
      .map(([specifier, names]) => {
        const items = [...names].map(([name, local]) => (name === local ? name : `${name} as ${local}`));
        return `import ${list("{", items.sort(), "}")} from ${quote(specifier)};\n`;
      })
      .join("");
  }
}
