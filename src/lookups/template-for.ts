// The loader's build puts a file of its own in this one's place, since only code needs what it imports.
import type { ConfigurationAccess, Template } from "../plugins/configuration-access.js";
import { templateInCode } from "./template-in-code.js";

export function templateFor(text: string, configuration: ConfigurationAccess): Template {
  return configuration.template?.(text) ?? templateInCode(text);
}
