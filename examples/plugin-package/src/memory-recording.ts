import { countOption, definePlugin } from "logferry";

/** By recorder. It stands for storage that outlasts a visit. */
export const recordings = new Map<string, string[]>();

/** Keeps a FlightRecorder's latest lines. */
export const memoryRecording = definePlugin({
  name: "MemoryRecording",
  category: "recordingStore",
  options: { lines: countOption(200) },
  create: ({ lines }) => ({
    read: (id) => recordings.get(id) ?? [],
    append: (id, line) => void recordings.set(id, [...(recordings.get(id) ?? []), line].slice(-lines)),
    clear: (id) => void recordings.delete(id),
  }),
});
