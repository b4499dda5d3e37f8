import { setProperty } from "../../../src/api/properties.js";
import type { ConfigureFromOptions } from "../../../src/config/configure-with.js";
import { holdDelivery } from "../../../src/delivery/consent.js";

/** Applies a script tag's `data-*` attributes. Gives the arguments of `configureFrom`, if the tag names a file. */
export function readTag(dataset: DOMStringMap = {}): [files: string[], options: ConfigureFromOptions] | undefined {
  for (const [key, value] of Object.entries(dataset)) {
    // `data-app-version` is `${sys:appVersion}` and `${sys:app-version}`, and may be one of the library's settings.
    const hyphenated = key.replace(/[A-Z]/g, "-$&").toLowerCase();
    for (const name of [key, hyphenated, `logferry.${key}`]) setProperty(name, value);
  }
  if (dataset.holdDelivery !== undefined && dataset.holdDelivery !== "false") holdDelivery();
  if (!dataset.config) return undefined;
  const allowedOrigins = dataset.allowedOrigins?.split(/[\s,]+/).filter(Boolean);
  return [
    dataset.config.split(/\s*,\s+|\s+/).filter(Boolean),
    { allowedOrigins, propertiesFile: dataset.propertiesFile },
  ];
}
