import type { Review } from "../load/attempt.js";
import { addLaterProblems } from "./later-problems.js";
import { noteCosts } from "./note-costs.js";
import { refusalOf } from "./refusal.js";
import { reportRefusal } from "./report-refusal.js";
import { withCounters } from "./stranded.js";

export const review: Review = {
  weigh(built, registry, buildAt, context) {
    addLaterProblems(built, registry, buildAt);
    return withCounters(built, noteCosts(built, registry), context);
  },
  refusalOf,
  report: reportRefusal,
};

/** A compiled file is always there to keep, so no mistake leaves events with no appender. */
export const reviewBesideCompiled: Review = {
  weigh(built, registry, buildAt) {
    addLaterProblems(built, registry, buildAt);
    noteCosts(built, registry);
    return built.parts;
  },
  refusalOf,
  report: reportRefusal,
};
