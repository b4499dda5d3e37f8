import { withinTime } from "../../core/safety/time-limit.js";
import type { RecordingStore } from "../../plugins/recording-store.js";

const PATIENCE_MS = 10_000;

type Method = "read" | "append" | "clear" | "flush" | "close";

/** Calls a store's method for one recorder. It rejects if that throws, rejects or hangs. */
export type Ask = <Answer = void>(method: Method, line?: string) => Promise<Answer>;

export const asking =
  (store: RecordingStore, id: string): Ask =>
  async <Answer>(method: Method, line?: string) => {
    const answer = store[method]?.(id, line as string) as Answer;
    return answer && withinTime(PATIENCE_MS, Promise.resolve(answer));
  };
