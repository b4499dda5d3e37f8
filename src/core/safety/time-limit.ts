import { setTimer } from "../../platform.js";

/** Resolves when `work` has settled or the time is up, whichever is first. It keeps a process alive until then. */
export function waitAtMost(timeoutMs: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const cancel = setTimer(resolve, timeoutMs, true);
    const finish = (): void => {
      cancel();
      resolve();
    };
    work.then(finish, finish);
  });
}

export class TimeIsUp extends Error {}

/** Settles as `work` does, or rejects when the time is up. It keeps no process alive. */
export function withinTime<T>(timeoutMs: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = setTimer(() => {
      reject(new TimeIsUp(`no answer in ${timeoutMs} ms`));
    }, timeoutMs);
    void work.then(resolve, reject).then(cancel);
  });
}

export function sleep(delayMs: number, keepAlive?: boolean): Promise<void> {
  return new Promise((resolve) => setTimer(resolve, delayMs, keepAlive));
}
