// Follows a published file in a process, which has every plugin at hand. The other builds put a file of their own in
// this one's place: in-page.ts or in-worker.ts.
import { PluginRegistry } from "../../build/plugin-registry.js";
import type { CompiledConfiguration } from "../../compiled-configuration.js";
import { standardPlugins } from "../../standard-plugins.js";
import { allTools } from "../../tools/all-tools.js";
import { declared } from "../declared.js";
import { followedBy, type FollowedFile } from "./followed-file.js";
import { readPublished } from "./read-published.js";

/** Puts a compiled file in force, and then whatever other text is published at its URL. */
export const follow = (file: FollowedFile): CompiledConfiguration =>
  followedBy(file, (following) => {
    readPublished(
      following,
      new PluginRegistry([...standardPlugins, ...declared(file.plugins)], allTools),
      () => undefined,
    );
  });

export { follow as followJson, follow as followProperties, follow as followXml, follow as followYaml };
