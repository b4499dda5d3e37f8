import type { Review } from "../load/attempt.js";
import { noteCosts } from "./costs.js";
import { refusalOf } from "./refusal.js";
import { reportRefusal } from "./report-refusal.js";
import { withCounters } from "./stranded.js";

export const review: Review = {
  weigh: (built, registry, context) => withCounters(built, noteCosts(built, registry), context),
  refusalOf,
  report: reportRefusal,
};
