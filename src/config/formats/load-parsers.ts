// The script-tag builds put a file of their own in this one's place.
import { reasonOf } from "../../api/status.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import { importAfresh } from "./import-afresh.js";

type Parser = (text: string) => ConfigNode;
type Parsers = Partial<Record<"parseXml" | "parseYaml", Parser>>;

const loaded: Parsers = {};

/** The build adds to this function: see scripts/build/vite-helper.mjs. */
function importParser(format: "xml" | "yaml"): Promise<Parsers> {
  return format === "xml" ? import("./parse-xml.js") : import("./parse-yaml.js");
}

export async function loadParser(format: "xml" | "yaml"): Promise<Parser> {
  const name = format === "xml" ? "parseXml" : "parseYaml";
  try {
    const parser = (loaded[name] ??= (await importParser(format).catch(importAfresh<Parsers>))[name]);
    if (parser) return parser;
    throw new Error("a module that it imports had failed");
  } catch (thrown) {
    const wayOut = `In a service worker, pass the factory from logferry/${format} in plugins`;
    throw Object.assign(new Error(`its parser could not be loaded (${reasonOf(thrown)}). ${wayOut}`), {
      mayPass: true,
    });
  }
}
