// The entry of the self-contained scripts.
import { shareHold } from "../../../src/delivery/consent/share-hold.js";
import { configureFrom as configureFromStandard } from "../../../src/entries/index.js";
import { addPluginsWith, awaitPlugins, type Define } from "./add-plugins.js";
import { ownScript } from "./own-script.js";
import { readTag } from "./read-tag.js";
import { loadForTag, withOwnPlugins } from "./tag-load.js";

/** The global `Logferry`, as the bundle builds it. */
declare const exports: object;

export * from "../../../src/entries/index.js";

export const configureFrom = withOwnPlugins(configureFromStandard);

export const addPlugins = (define: Define): Promise<void> => addPluginsWith(exports, define);

const files = readTag(ownScript?.dataset);
shareHold();
if (files) loadForTag(configureFrom, files);
awaitPlugins();
