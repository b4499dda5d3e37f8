import { countLoss } from "../../core/safety/losses.js";

export function countStrandedEvent(): void {
  countLoss("Events are dropped: a problem in the configuration left them no appender.");
}
