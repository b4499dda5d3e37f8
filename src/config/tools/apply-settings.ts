import { setProperty } from "../../api/properties.js";
import { reasonOf } from "../../api/status.js";
import type { Problem } from "../../core/contexts/logger-context.js";
import { withoutSecrets } from "../../core/safety/secrets.js";
import { resolveUrl } from "../../platform.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import { problemAt } from "../build/problem-at.js";
import { readProperties } from "../formats/read-properties.js";
import { positionOf } from "../load/config-file.js";
import { fetchText, Unreachable } from "../load/fetch-text.js";
import type { SetUp, Settings } from "../load/set-up.js";
import { applyExtensions } from "./extensions.js";

async function loadProperties(url: string): Promise<{ problems: Problem[]; mayPass?: boolean }> {
  try {
    const { href } = resolveUrl(url);
    const { text = "" } = (await fetchText(href)) ?? {};
    // A captive portal's page will give way to the file.
    if (/^\s*</.test(text))
      throw new (href.startsWith("http") ? Unreachable : Error)("it is not a properties file. Check the URL");
    for (const { key, value } of readProperties(text)) setProperty(key, value);
    return { problems: [] };
  } catch (thrown) {
    const problem = problemAt(withoutSecrets(url), positionOf(thrown), reasonOf(thrown));
    return { problems: [problem], mayPass: thrown instanceof Unreachable };
  }
}

/** Applies the extensions that properties name, and again after any properties file, which the result waits for. */
export function applySettings(setUp: SetUp, registry: PluginRegistry, settings: Settings): Promise<void> | undefined {
  const { properties, propertiesFile, factories: given } = settings;
  Object.assign(setUp, applyExtensions(registry, properties, given));
  if (!propertiesFile) return undefined;
  const applyProperties = async (): Promise<void> => {
    const unread = await loadProperties(propertiesFile);
    const retry = unread.mayPass ? applyProperties : undefined;
    // New factories would build the configuration again.
    if (retry && setUp.retry) return;
    const applied = applyExtensions(registry, properties, given);
    Object.assign(setUp, applied, { problems: [...unread.problems, ...applied.problems], retry });
  };
  return applyProperties();
}
