// Which imports are configuration files.
import { readFileSync } from "node:fs";
import { basename } from "node:path";

/** Claims an import whatever its file is called. */
export const QUERY = "?logferry";
/** What an import must end in to be worth a closer look. */
export const CANDIDATE = /\.(xml|json|ya?ml|properties)$|\?logferry$/;

/** The package's own schema and list of scripts have such names too. */
const NAME = /^(?!logferry\.(schema|precache)\.json$)(log4j2|logferry)/;
const BEFORE_ROOT = /<!--[^]*?-->|<\?[^]*?\?>|<![^>]*>/g;

function hasConfigurationRoot(path: string): boolean {
  try {
    // Without its zero bytes, the markup of UTF-16 reads as that of any other encoding.
    const text = readFileSync(path, "latin1").replaceAll("\0", "");
    return /^[^<]*<Configuration[\s/>]/.test(text.replace(BEFORE_ROOT, ""));
  } catch {
    // The bundler will say why it cannot be read.
    return false;
  }
}

/** Whether an import of this file, with no query, is to be compiled. */
export const isConfiguration = (path: string): boolean =>
  CANDIDATE.test(path) && (NAME.test(basename(path)) || (path.endsWith(".xml") && hasConfigurationRoot(path)));
