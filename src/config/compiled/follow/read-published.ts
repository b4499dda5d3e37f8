import { fingerprint } from "../../../core/safety/fingerprint.js";
import type { ConfigNode } from "../../../plugins/config-node.js";
import type { PluginRegistry } from "../../build/plugin-registry.js";
import type { FindFile } from "../../build/tools.js";
import { eventFactoriesIn, propertiesIn } from "../../file-options.js";
import { ConfigFile } from "../../load/config-file.js";
import { type Fetched, fetchText } from "../../load/fetch-text.js";
import { FileLoad } from "../../load/file-load.js";
import { type Following, forgetStored } from "./followed-file.js";

/**
 * Watches the published file as `configureFrom` does, but leaves the compiled one in force while they are the same.
 * `prepare` makes ready for a tree, or refuses it. `first` is an answer that has come already.
 */
export function readPublished(
  following: Following,
  registry: PluginRegistry,
  prepare: (tree: ConfigNode) => Promise<void> | undefined,
  first?: Fetched,
): void {
  const { context, options, storageKey, monitorMs } = following;
  /** The answer that was found to be the compiled file. */
  let same: Fetched | undefined;

  const forget = (): void => {
    file.fresh = file.stored = file.standby = undefined;
  };

  const fetchChanged: FindFile = async (url, _, last) => {
    const isCompiled = (): boolean => context.configuration?.parts.file?.source === "compiled";
    const fetched = first ?? (await fetchText(url, (isCompiled() ? same : last)?.validators));
    first = undefined;
    if (!isCompiled() || (fetched && fingerprint(fetched.text) !== following.hash)) return fetched;
    if (!same) forgetStored(following);
    same = fetched ?? same;
    // Neither a stored file nor one that was refused counts any more.
    void file.whenStoredIsRead?.then(forget);
    forget();
    return undefined;
  };

  const file: ConfigFile = new ConfigFile(
    following.url,
    storageKey ? () => storageKey : undefined,
    prepare,
    fetchChanged,
  );
  new FileLoad(context, {
    files: [file],
    registry,
    properties: propertiesIn(options),
    allowedOrigins: options.allowedOrigins,
    allowedFolders: options.allowedFolders,
    setUp: { factories: eventFactoriesIn(options), problems: [] },
    isStrict: false,
    compiled: { monitorMs, problems: following.problems },
  });
}
