import { addElement } from "../script/add-element.js";
import { ownScript } from "../script/own-script.js";

/**
 * Runs a script only if it has that hash. A script tag does that in every browser, but Trusted Types forbid it, and a
 * page cannot learn whether they are required without a violation. `import()` takes no hash, but it uses the module
 * that a link has preloaded with one, and so also passes a policy of hashes.
 */
export async function runChecked(url: string, integrity: string): Promise<unknown> {
  const checked = { integrity, crossOrigin: ownScript?.crossOrigin ?? "" };
  // WebKit ignores a link's hash. A script tag delays the page's load event, so there it is only for a page that asks.
  const isWebKit = /Apple/.test(navigator.vendor);
  try {
    if (isWebKit ? ownScript?.integrity : !(self as { trustedTypes?: object }).trustedTypes)
      // eslint-disable-next-line @typescript-eslint/return-await -- a script that fails must not be imported unchecked
      return addElement("script", { src: url, ...checked });
  } catch {
    // Trusted Types are required.
  }
  // After a link that failed, `import()` would fetch the file again, unchecked.
  if (!isWebKit) await addElement("link", { rel: "modulepreload", href: url, ...checked });
  return import(url);
}
