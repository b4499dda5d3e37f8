// The entry of the self-contained scripts.
import { configureFrom } from "../../../src/entries/index.js";
import { ownScript } from "./own-script.js";
import { readTag } from "./read-tag.js";

export * from "../../../src/entries/index.js";

const request = readTag(ownScript?.dataset);
if (request) void configureFrom(...request);
