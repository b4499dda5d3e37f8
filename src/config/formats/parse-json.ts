import type { ConfigNode } from "../../plugins/config-node.js";
import { type Data, MAX_VALUES, type Member, TOO_MANY_VALUES, treeOf } from "./data-tree.js";
import { MAX_NESTING, positionsIn, syntaxError, TOO_DEEP } from "./syntax-error.js";

const GAP = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const LITERAL = /true|false|null|-?\d+(\.\d+)?(e[-+]?\d+)?/iy;

/** JSON with comments and trailing commas. JSON.parse would give no positions, and lose a repeated key. */
class JsonReader {
  #at = 0;
  #values = 0;
  readonly #positionOf: ReturnType<typeof positionsIn>;

  constructor(readonly text: string) {
    this.#positionOf = positionsIn(text);
  }

  readDocument(): Data {
    const data = this.#readValue(0);
    if (this.#peek()) throw this.#expected("the end of the file");
    return data;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const token = pattern.exec(this.text)?.[0];
    this.#at += token?.length ?? 0;
    return token;
  }

  #peek(): string | undefined {
    while (this.#match(GAP));
    return this.text[this.#at];
  }

  #expected(wanted: string): Error {
    const [found] = this.text.slice(this.#at, this.#at + 2);
    return syntaxError(
      `expected ${wanted}, but found ${found ? JSON.stringify(found) : "the end of the file"}`,
      this.#positionOf(this.#at),
    );
  }

  #skip(character: string): boolean {
    const isThere = this.#peek() === character;
    if (isThere) this.#at++;
    return isThere;
  }

  #readString(): string {
    if (this.#peek() !== '"') throw this.#expected("a name in double quotes");
    const start = this.#at++;
    while (this.#match(/[^"\\\n]+|\\./y));
    if (this.text[this.#at] !== '"')
      throw syntaxError("this string is never closed. Add a double quote", this.#positionOf(start));
    try {
      return JSON.parse(this.text.slice(start, ++this.#at).replaceAll("\t", "\\t")) as string;
    } catch {
      throw syntaxError(
        "this string has an escape that JSON lacks. Write \\\\ for a backslash",
        this.#positionOf(start),
      );
    }
  }

  #readValue(depth: number): Data {
    if (depth > MAX_NESTING) throw syntaxError(TOO_DEEP, this.#positionOf(this.#at));
    if (++this.#values > MAX_VALUES) throw syntaxError(TOO_MANY_VALUES, this.#positionOf(this.#at));
    if (this.#skip("{")) return { kind: "object", members: this.#readMembers("}", depth) };
    if (this.#skip("[")) return { kind: "list", items: this.#readMembers("]", depth) };
    if (this.#peek() === '"') return { kind: "scalar", text: this.#readString() };
    const literal = this.#match(LITERAL);
    if (!literal) throw this.#expected("a value");
    return { kind: "scalar", text: literal === "null" ? undefined : literal };
  }

  #readMembers(close: string, depth: number): Member[] {
    const members: Member[] = [];
    while (!this.#skip(close)) {
      const position = this.#positionOf(this.#at);
      const key = close === "}" ? this.#readString() : "";
      if (close === "}" && !this.#skip(":")) throw this.#expected('":"');
      members.push({ key, position, data: this.#readValue(depth + 1) });
      if (!this.#skip(",") && this.#peek() !== close) throw this.#expected(`"," or "${close}"`);
    }
    return members;
  }
}

export function parseJson(text: string): ConfigNode {
  return treeOf(new JsonReader(text).readDocument());
}
