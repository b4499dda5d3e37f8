import { reasonOf, status } from "../../api/status.js";

export function warnOfFailure(step: string, thrown: unknown, action = ""): void {
  status.warn(`${step} failed${action}: ${reasonOf(thrown)}`);
}

/**
 * Runs a step that users' code takes part in. If that throws, the status logger says so and logging goes on. A step
 * that runs for every event gives `work` its arguments, which spares a closure.
 */
export function attempt<T, A = undefined, B = undefined>(
  step: string,
  work: (a: A, b: B) => T,
  a?: A,
  b?: B,
): T | undefined {
  try {
    return work(a as A, b as B);
  } catch (thrown) {
    warnOfFailure(step, thrown);
    return undefined;
  }
}

/** The same, for a step that may return a promise. It begins at once, and never rejects. */
export async function attemptAsync(step: string, work: () => unknown, action = ""): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    warnOfFailure(step, thrown, action);
  }
}
