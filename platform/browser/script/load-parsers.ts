// In the script-tag builds, this takes the place of src/config/formats/load-parsers.ts.
import type { ConfigNode } from "../../../src/plugins/config-node.js";
import { ownScript } from "./own-script.js";
import { parserSlots } from "./parser-slots.js";

let loads = 0;

function addScript(url: string): Promise<unknown> {
  return new Promise((onload, onerror) => {
    document.head.append(
      Object.assign(document.createElement("script"), { src: url, nonce: ownScript?.nonce, onload, onerror }),
    );
  });
}

export async function loadParser(format: "xml" | "yaml"): Promise<(text: string) => ConfigNode> {
  const file = `logferry.${format}.min.js`;
  if (!parserSlots[format] && ownScript?.src) {
    const { href } = new URL(file, ownScript.src);
    // Trusted Types forbid a script tag but not import(), which from another origin needs CORS.
    await import(href)
      .catch(() => addScript(href))
      // Some browsers remember a failed import for the page's life, and another query gets past that.
      .catch(() => (loads++ ? import(`${href}?retry=${loads}`) : undefined))
      .catch(() => undefined);
  }
  const parser = parserSlots[format];
  if (parser) return parser;
  const message = `its parser could not be loaded. Serve ${file} beside this script, or use logferry.full.min.js`;
  throw Object.assign(new Error(message), { mayPass: !!ownScript?.src });
}
