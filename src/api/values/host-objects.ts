// Runtimes' own objects show nothing, or their internals, to Object.keys. They are known by tag or shape, which works
// across realms.

import { isHttpObject, isPlainHttpObject, shortUrl, summaryOf } from "./http-summary.js";

interface DomNode {
  readonly src?: unknown;
  readonly href?: unknown;
  readonly nodeType?: unknown;
  readonly localName?: string;
  readonly nodeName: string;
  getAttribute?(name: string): string | null;
}

/** An element's content and value are left out: they may be what a visitor typed. */
function describeNode(node: DomNode): string {
  if (!node.getAttribute) return `[${node.nodeName}]`;
  const attributes = (["id", "class", "name", node.localName === "link" ? "href" : "src"] as const).map((name) => {
    const written = node.getAttribute?.(name);
    const text = written && (name === "src" || name === "href") ? shortUrl(node[name] ?? written) : written;
    return text ? ` ${name}="${text}"` : "";
  });
  return `<${node.localName ?? ""}${attributes.join("")}>`;
}

const TELLING_KEYS = "name size url type target message code reason detail".split(" ");

/** What stands for such an object in a log, or undefined for any other. */
export function standIn(value: object, tag: string): unknown {
  const source = value as Record<string, unknown>;
  if (/^(\w+Array|(Shared)?ArrayBuffer|DataView)$/.test(tag)) return `[${tag} of ${Number(source.byteLength)} bytes]`;
  if (/^(String|Number|Boolean|BigInt|Symbol)$/.test(tag)) return value.valueOf();
  if (tag === "Date" && Number.isNaN(Number(value))) return "Invalid Date";
  if (/^(Window|global|\w+GlobalScope)$/.test(tag)) return `[${tag}]`;
  if (tag !== "Object" && source.nodeType && "nodeName" in value) return describeNode(value as DomNode);
  if (isHttpObject(source)) return summaryOf(source);
  if (!/^(Blob|File|\w*Event)$/.test(tag)) return undefined;
  const entries = TELLING_KEYS.map((key) => [key, source[key] ?? ""] as const);
  return Object.fromEntries(entries.filter(([, entry]) => entry !== ""));
}

/** The same for the few plain objects that hold a library's internals: an HTTP client's, and a Pinia store. */
export function plainStandIn(value: object): object | undefined {
  return isPlainHttpObject(value)
    ? summaryOf(value)
    : "$patch" in value
      ? (value as { $state?: object }).$state
      : undefined;
}
