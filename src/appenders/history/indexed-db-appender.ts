import { type Appender, type DeliveryCounts, NO_COUNTS } from "../../core/appending/appender.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import { acquireManager, type ManagerLease } from "../../core/appending/manager.js";
import { type LogRecord, toRecord } from "../../layouts/log-record.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { durationOption, sizeOption } from "../../plugins/quantity-options.js";
import { HistoryManager } from "./history-manager.js";
import { type HistoryQuery, testFor } from "./history-query.js";

/** What `indexedDBAppender` makes. */
export interface HistoryAppender extends Appender {
  /** The matching events of every tab and visit, oldest first. */
  query(query?: HistoryQuery): Promise<LogRecord[]>;
  /** The same events as NDJSON. */
  export(query?: HistoryQuery): Promise<string>;
  /** Calls `listener` with each event that this page adds, until the function that it returns is called. */
  subscribe(listener: (record: LogRecord) => void): () => void;
  /** Removes the whole history, as on signing out. It rejects if storage could not be cleared. */
  clear(): Promise<void>;
  getCounts(): DeliveryCounts;
}

function parseLine(line: string): LogRecord | undefined {
  try {
    return Object(JSON.parse(line)) as LogRecord;
  } catch {
    return undefined;
  }
}

/** Keeps a history of the newest events on the device, to query and export. */
export const indexedDBAppender = definePlugin({
  name: "IndexedDB",
  category: "appender",
  options: {
    /** Beyond it the oldest events are forgotten. */
    maxSize: sizeOption("5MB"),
    /** Older events are forgotten. */
    maxAge: durationOption("7d"),
  },
  create({ name, maxSize, maxAge }): HistoryAppender {
    const limits = { maxBytes: maxSize, maxAgeMs: maxAge, loanMs: 0 };
    let lease: ManagerLease<HistoryManager> | undefined;

    function manager(): HistoryManager {
      if (!lease) throw new Error("logferry: this IndexedDB appender is not part of a configuration");
      return lease.manager;
    }

    async function query(wanted: HistoryQuery = {}): Promise<LogRecord[]> {
      const test = testFor(wanted);
      const records: LogRecord[] = [];
      await manager().read((line) => {
        const record = parseLine(line);
        if (record && test(record)) records.push(record);
      });
      // Tabs write their chunks side by side.
      records.sort((a, b) => (a.time < b.time ? -1 : a.time > b.time ? 1 : 0));
      return records.slice(Math.max(0, records.length - (wanted.limit ?? Infinity)));
    }

    return {
      start({ scope }) {
        const key = fingerprint(JSON.stringify(["history", scope, name]));
        lease = acquireManager(`history ${key}`, () => new HistoryManager(key, { ...limits }));
        Object.assign(lease.manager.limits, limits);
      },
      append(event) {
        manager().append(toRecord(event));
      },
      query,
      export: async (wanted) => (await query(wanted)).map((record) => `${JSON.stringify(record)}\n`).join(""),
      subscribe(listener) {
        const { listeners } = manager();
        listeners.add(listener);
        return () => void listeners.delete(listener);
      },
      clear: async () => manager().clear(),
      flush: () => lease?.manager.flush(),
      stop: (timeoutMs) => lease?.release(timeoutMs),
      getCounts: () => lease?.manager.counts ?? NO_COUNTS,
    };
  },
});
