// The entry of the script-tag builds.
import { configureFrom, holdDelivery, setProperty } from "../../../src/entries/index.js";
import { ownScript } from "./own-script.js";

export * from "../../../src/entries/index.js";

const listOf = (text: string | undefined): string[] | undefined => text?.split(/\s*,\s+|\s+/).filter(Boolean);

if (ownScript) {
  const { dataset } = ownScript;
  for (const [key, value] of Object.entries(dataset)) {
    // `data-app-version` is `${sys:appVersion}` and `${sys:app-version}`, and may be one of the library's settings.
    const hyphenated = key.replace(/[A-Z]/g, "-$&").toLowerCase();
    for (const name of [key, hyphenated, `logferry.${key}`]) setProperty(name, value);
  }
  if (dataset.holdDelivery !== undefined && dataset.holdDelivery !== "false") holdDelivery();
  if (dataset.config) {
    const allowedOrigins = dataset.allowedOrigins?.split(/[\s,]+/).filter(Boolean);
    void configureFrom(listOf(dataset.config), { allowedOrigins, propertiesFile: dataset.propertiesFile });
  }
}
