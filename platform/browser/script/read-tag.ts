import { setProperty } from "../../../src/api/properties.js";
import { holdDelivery } from "../../../src/delivery/consent.js";

/** Applies a script tag's `data-*` attributes. Gives the files that it names, if any. */
export function readTag(dataset: DOMStringMap = {}): string[] | "" | undefined {
  for (const [key, value] of Object.entries(dataset)) {
    // `data-app-version` is `${sys:appVersion}` and `${sys:app-version}`, and may be one of the library's settings.
    const hyphenated = key.replace(/[A-Z]/g, "-$&").toLowerCase();
    for (const name of [key, hyphenated, `logferry.${key}`]) setProperty(name, value);
  }
  if (dataset.holdDelivery !== undefined && dataset.holdDelivery !== "false") holdDelivery();
  return dataset.config && dataset.config.split(/\s*,\s+|\s+/).filter(Boolean);
}
