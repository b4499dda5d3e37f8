import { suggest } from "../build/suggestions.js";
import { sweepStore } from "../../delivery/queues/stored/sweep-store.js";
import type { LoadTools } from "../load/attempt.js";
import { review } from "../mistakes/review.js";
import { applySettings } from "./apply-settings.js";
import { arbitrate } from "./arbitrate.js";
import { createLookups } from "./file-lookups.js";
import { findFile } from "./find-file.js";
import { explainAbsence } from "./java-only.js";
import { mergeSections } from "./merge-trees.js";
import { restoreSecrets } from "./restore-secrets.js";
import { stripSecrets } from "./strip-secrets.js";

export const allTools: LoadTools = {
  applySettings,
  arbitrate,
  createLookups,
  explainAbsence,
  findFile,
  mergeSections,
  restoreSecrets,
  review,
  stripSecrets,
  suggest,
  sweepStore,
};
