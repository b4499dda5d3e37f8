import { warnOfNoStorage } from "../../delivery/queues/no-storage.js";
import { countLoss } from "../../core/safety/losses.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { openStore, randomId } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { durationOption, sizeOption } from "../../plugins/quantity-options.js";
import { fromWire, toWire } from "../forwarding/wire-event.js";
import { HistoryManager } from "../history/history-manager.js";
import type { Journal } from "./recording.js";

/** Where a FlightRecorder keeps its events besides memory. */
export interface RecordingStore {
  readonly maxBytes: number;
  readonly maxAgeMs: number;
  /** @internal Undefined where there is no storage. */
  open(key: string): Journal | undefined;
}

type Line = [writer: string, key: string, event?: LogEvent];

function journalIn(history: HistoryManager): Journal {
  const self = randomId();
  return {
    write([key, event]) {
      history.appendLine(JSON.stringify([self, key, event && { ...toWire(event).logferry, realm: event.realm }]));
    },
    read: (visit) =>
      history.read((line) => {
        try {
          const [writer, key, wire] = JSON.parse(line) as Line;
          // JSON leaves out a stack that is undefined, and an error is known by that key.
          const logferry = wire && { ...wire, error: wire.error && { stack: undefined, ...wire.error } };
          if (writer !== self) visit([key, fromWire({ logferry })]);
        } catch {
          countLoss("An event that the FlightRecorder stored is damaged, and is dropped.");
        }
      }),
    flush: () => history.flush(),
    clear: () => history.clear(),
    stop: () => history.stop(),
  };
}

/** Makes a FlightRecorder's events survive a reload or a crash. */
export const indexedDbRecording = definePlugin({
  name: "IndexedDbRecording",
  category: "recordingStore",
  options: {
    /** Beyond it the oldest events are forgotten. */
    maxSize: sizeOption("1MB"),
    /** Older events are forgotten. */
    maxAge: durationOption("1d"),
  },
  create: ({ maxSize, maxAge }): RecordingStore => ({
    maxBytes: maxSize,
    maxAgeMs: maxAge,
    open(key) {
      if (openStore("history"))
        return journalIn(new HistoryManager(key, { maxBytes: maxSize, maxAgeMs: maxAge, loanMs: 0 }));
      warnOfNoStorage("IndexedDbRecording", "the FlightRecorder keeps its events in memory");
      return undefined;
    },
  }),
});
