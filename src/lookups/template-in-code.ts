import type { Lookup } from "../plugins/categories.js";
import type { Template } from "../plugins/configuration-access.js";
import { compileTemplate } from "./interpolator.js";
import { standardLookups } from "./standard-lookups.js";

/** Code has no load at which lookups could run, so there `${…}` and `$${…}` both run for each event. */
export function templateInCode(text: string): Template {
  const lookup = (prefix: string): Lookup | undefined =>
    standardLookups.find(({ declaration }) => declaration.name === prefix.toLowerCase())?.();
  return compileTemplate(
    text.replaceAll("$${", () => "${"),
    { lookup },
  );
}
