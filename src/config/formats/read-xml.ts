import type { ConfigNode } from "../../plugins/config-node.js";
import { checkXml } from "./check-xml.js";
import { positionsIn } from "./syntax-error.js";
import { nodeOf, withoutDoctype, type XmlElement } from "./xml-tree.js";

/** What parse-xml.ts gives, from the check's own reading. It spares a page or a Worker the 13 KB of the parser. */
export function readXml(source: string): ConfigNode {
  const text = withoutDoctype(source);
  const positionOf = positionsIn(text);
  const [root] = checkXml(text, positionOf).values();
  return nodeOf(root as XmlElement, positionOf);
}

// For the builds that put this file in the place of parse-xml.ts.
export { readXml as parseXml };
