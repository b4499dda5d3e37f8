import { originalPositionFor, sourceContentFor, type TraceMap } from "@jridgewell/trace-mapping";
import { nameAt, type Scope, scopesIn } from "./function-names.js";
import type { MapFolder } from "./map-folder.js";
import { type Frame, readFrame } from "./stack-frames.js";

const MAX_REMEMBERED = 10_000;
const STACK_MEMBERS = /"stack"\s*:\s*"/g;

interface Origin {
  readonly place: string;
  /** Of the function around it, if the map has the source. */
  readonly name?: string;
  /** The identifier there, which for a call is the function that is called. */
  readonly callee?: string;
}

interface Known {
  readonly scopes: Map<string, Scope[] | undefined>;
  readonly origins: Map<string, Origin | undefined>;
}

/** Without a bundler's scheme, and without the steps that lead from the build's folder to the project's. */
const tidyPath = (source: string): string =>
  source.replace(/^webpack:\/\/[^/]*\/|^turbopack:\/\/\/\[project\]\//, "").replace(/^(\.\.?\/)+/, "");

/** The offset of the quote that ends the JSON string which begins at `start`. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at;
}

/** Maps the stacks in records to their sources. */
export class Symbolicator {
  readonly counts = { mapped: 0, unmapped: 0 };
  readonly #known = new WeakMap<TraceMap, Known>();

  constructor(readonly maps: MapFolder) {}

  /** Changes every member named `stack` in a record's JSON, and no other character. Throws if it is not JSON. */
  json(text: string): string {
    const record = Object(JSON.parse(text.replace(/^\ufeff/, ""))) as { context?: Record<string, unknown> | null };
    const version = record.context?.["service.version"];
    let result = "";
    let copied = 0;
    for (const { index, 0: opening } of text.matchAll(STACK_MEMBERS)) {
      // A longer key may end in an escaped quote and that word.
      if (index < copied || text[index - 1] === "\\") continue;
      const start = index + opening.length - 1;
      const end = endOfString(text, start) + 1;
      const stack = JSON.parse(text.slice(start, end)) as string;
      const mapped = this.stack(stack, typeof version === "string" ? version : undefined);
      result += mapped === stack ? text.slice(copied, end) : text.slice(copied, start) + JSON.stringify(mapped);
      copied = end;
    }
    return result + text.slice(copied);
  }

  record<Logged>(record: Logged): Logged {
    return JSON.parse(this.json(JSON.stringify(record))) as Logged;
  }

  stack(stack: string, version?: string): string {
    // The lines are at the even places, and their ends between them.
    const pieces = stack.split(/(\r?\n)/);
    const isV8 = pieces.some((line) => /^\s+at /.test(line));
    // V8 begins with the message, which may end in a place too.
    const frames = pieces.map((line, at) => (at % 2 || (isV8 && !/^\s/.test(line)) ? undefined : readFrame(line)));
    const origins = frames.map((frame) => frame && this.#originOf(frame, version));
    const lines = pieces.map((line, at) => {
      const [frame, origin] = [frames[at], origins[at]];
      if (frame) this.counts[origin ? "mapped" : "unmapped"]++;
      if (!frame || !origin) return line;
      return frame.rewrite(origin.name ?? (frame.name && (origins[at + 2]?.callee ?? frame.name)), origin.place);
    });
    return lines.join("");
  }

  #originOf({ url, line, column }: Frame, version: string | undefined): Origin | undefined {
    const map = line > 0 ? this.maps.mapFor(url, version) : undefined;
    if (!map) return undefined;
    const known: Known = this.#known.get(map) ?? { scopes: new Map(), origins: new Map() };
    this.#known.set(map, known);
    const key = `${line}:${column}`;
    if (known.origins.size >= MAX_REMEMBERED) known.origins.clear();
    if (!known.origins.has(key)) known.origins.set(key, lookUp(map, known, line, Math.max(0, column - 1)));
    return known.origins.get(key);
  }
}

function lookUp(map: TraceMap, { scopes }: Known, line: number, column: number): Origin | undefined {
  const found = originalPositionFor(map, { line, column });
  if (found.source === null) return undefined;
  if (!scopes.has(found.source)) {
    const content = sourceContentFor(map, found.source);
    scopes.set(found.source, typeof content === "string" ? scopesIn(content, found.source) : undefined);
  }
  const all = scopes.get(found.source);
  const place = `${tidyPath(found.source)}:${found.line}:${found.column + 1}`;
  return { place, name: all && nameAt(all, found), callee: found.name ?? undefined };
}
