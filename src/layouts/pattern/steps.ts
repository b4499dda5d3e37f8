import type { LogEvent } from "../../core/events/log-event.js";
import type { Converter } from "../../plugins/categories.js";

/** One piece of a compiled pattern. */
export interface Step extends Pick<Converter, "format" | "isHeading"> {
  /** Whether `%notEmpty` counts its text. */
  readonly isVariable?: boolean;
}

/** What else a step's text may depend on. */
interface Mode {
  readonly escapesControls: boolean;
}

function heading(steps: readonly Step[], mode: Mode): Step {
  let latest: (Pick<LogEvent, "time" | "level" | "logger"> & Mode & { readonly text: string }) | undefined;
  return {
    format(event) {
      const { time, level, logger } = event;
      const { escapesControls } = mode;
      if (
        latest?.time === time &&
        latest.level === level &&
        latest.logger === logger &&
        latest.escapesControls === escapesControls
      )
        return latest.text;
      // Joining gives a string in one piece. With +, every line that used it would gather its parts again.
      const text = steps.map((step) => step.format(event, "")).join("");
      latest = { time, level, logger, escapesControls, text };
      return text;
    },
  };
}

/** Makes one step of each run such as `%d %-5p %c - `, whose text is often the same as for the event before. */
export function withHeadingsMerged(steps: readonly Step[], mode: Mode): Step[] {
  const runs: [Step, ...Step[]][] = [];
  for (const step of steps) {
    const run = runs.at(-1);
    if (step.isHeading && run?.[0].isHeading) run.push(step);
    else runs.push([step]);
  }
  return runs.map((run) => (run.length > 1 ? heading(run, mode) : run[0]));
}
