// In the loader's build, this takes the place of src/config/formats/load-parsers.ts.
import { fetchPart } from "../../../src/config/on-demand/fetch-part.js";
import type { ConfigNode } from "../../../src/plugins/config-node.js";

export async function loadParser(format: "xml" | "yaml"): Promise<(text: string) => ConfigNode> {
  if (format === "yaml") return (await fetchPart(() => import("../../../src/config/formats/parse-yaml.js"))).parseYaml;
  return (await fetchPart(() => import("../../../src/config/formats/read-xml.js"))).readXml;
}
