// In the loader's build, this takes the place of src/lookups/template-for.ts.
import type { ConfigurationAccess, Template } from "../../../src/plugins/configuration-access.js";

/** Set by the part that lets code call plugins. */
export const inCode = {} as { template: (text: string) => Template };

export function templateFor(text: string, configuration: ConfigurationAccess): Template {
  return configuration.template?.(text) ?? inCode.template(text);
}
