import { setProperty } from "../../../src/api/properties.js";
import { holdHere } from "../../../src/core/consent/hold.js";

/** Applies a script tag's `data-*` attributes. Gives the files that it names, if any. */
export function readTag(dataset: DOMStringMap = {}): string[] | "" | undefined {
  for (const [key, value] of Object.entries(dataset)) {
    // `data-app-version` is `${sys:appVersion}` and `${sys:app-version}`, and may be one of the library's settings.
    const hyphenated = key.replace(/[A-Z]/g, "-$&").toLowerCase();
    for (const name of [key, hyphenated, `logferry.${key}`]) setProperty(name, value);
  }
  const { holdDelivery = "false" } = dataset;
  if (holdDelivery !== "false") holdHere({ store: holdDelivery !== "store" });
  return dataset.config && dataset.config.split(/\s*,\s+|\s+/).filter(Boolean);
}
