import { sweepStore } from "../../delivery/queues/stored/sweep-store.js";
import type { Tools } from "../build/plugin-registry.js";
import { applySettings } from "./apply-settings.js";
import { arbitrate } from "./arbitrate.js";
import { createLookups } from "./file-lookups.js";
import { findFile } from "./find-file.js";
import { explainAbsence } from "./java-only.js";
import { mergeSections } from "./merge-trees.js";
import { stripSecrets } from "./strip-secrets.js";

export const allTools: Tools = {
  applySettings,
  arbitrate,
  createLookups,
  explainAbsence,
  findFile,
  mergeSections,
  stripSecrets,
  sweepStore,
};
