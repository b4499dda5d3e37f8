// What a plugin gets of a file's text, and may ask about it, once its lookups have run.
import { getProperty } from "../../api/properties.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import { isProcess } from "../../platform.js";
import type { ConfigurationAccess, Option } from "../../plugins/declaration.js";
import { HASH_MARK } from "../../plugins/hash-mark.js";
import { reveal } from "../../plugins/marked-text.js";
import type { BuildEnvironment } from "./build-environment.js";
import { resolveDestination } from "./destinations.js";

export function textFor(option: Option, marked: string): string | undefined {
  const plain = reveal(marked);
  // `level="${env:LEVEL:-}"` means that no level is given.
  if (!plain.trim() && !/^(string|pattern|template|regex)$/.test(option.type)) return undefined;
  return option.keepsMarks ? marked : plain;
}

export function textAccess(
  environment: Pick<
    BuildEnvironment,
    "lookups" | "registry" | "properties" | "allowedOrigins" | "allowedFolders" | "file"
  >,
  fileUrl: string | undefined,
): Omit<ConfigurationAccess, "report"> {
  const { lookups, registry, properties, allowedOrigins } = environment;
  return {
    fileUrl,
    file: environment.file,
    ...(isProcess && { allowedFolders: environment.allowedFolders }),
    getProperty: (name) => properties.get(name) ?? getProperty(name),
    template: (text) => lookups.template(text),
    reveal,
    hashOf: (text) => (text.startsWith(HASH_MARK) ? text.slice(1) : fingerprint(text)),
    plugins: (category) => registry.of(category),
    resolveDestination: (text, protocols) => resolveDestination(text, fileUrl, allowedOrigins, protocols),
  };
}
