// In the script-tag builds, this takes the place of src/config/formats/load-parsers.ts.
import type { ConfigNode } from "../../../src/plugins/config-node.js";
import { fetchScript } from "./fetch-script.js";
import { ownScript } from "./own-script.js";
import { parserSlots } from "./parser-slots.js";

export async function loadParser(format: "xml" | "yaml"): Promise<(text: string) => ConfigNode> {
  const file = `logferry.${format}.min.js`;
  // Without a URL of its own, this script has nothing beside it.
  if (ownScript?.src)
    await fetchScript(
      file,
      () => parserSlots[format],
      (url) => import(url),
      true,
    );
  const parser = parserSlots[format];
  if (parser) return parser;
  const message = `its parser could not be loaded. Serve ${file} beside this script, or use logferry.full.min.js`;
  throw Object.assign(new Error(message), { mayPass: !!ownScript?.src });
}
