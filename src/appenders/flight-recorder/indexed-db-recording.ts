import { warnOfNoStorage } from "../../delivery/queues/no-storage.js";
import { openStore } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { durationOption, sizeOption } from "../../plugins/quantity-options.js";
import { HistoryManager } from "../history/history-manager.js";
import type { RecordingStore } from "../../plugins/recording-store.js";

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
  create({ maxSize, maxAge }): Required<RecordingStore> {
    const histories = new Map<string, HistoryManager>();
    return {
      maxBytes: maxSize,
      maxAgeMs: maxAge,
      async read(id) {
        const lines: string[] = [];
        if (openStore("history"))
          histories.set(id, new HistoryManager(id, { maxBytes: maxSize, maxAgeMs: maxAge, loanMs: 0 }));
        else warnOfNoStorage("IndexedDbRecording", "the FlightRecorder keeps its events in memory");
        await histories.get(id)?.read((line) => lines.push(line));
        return lines;
      },
      append: (id, line) => histories.get(id)?.appendLine(line),
      clear: (id) => histories.get(id)?.clear(),
      flush: (id) => histories.get(id)?.flush(),
      close: (id) => histories.get(id)?.stop(),
    };
  },
});
