import { type Appender, type DeliveryCounts, NO_COUNTS } from "../../core/appending/appender.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import { acquireManager } from "../../core/appending/manager.js";
import { mayOpenDatabase } from "../../core/consent/storage-hold.js";
import { total } from "../../delivery/batches/chunk.js";
import { STASH_PREFIX } from "../../delivery/queues/stored/unused.js";
import { type LogRecord, toRecord } from "../../layouts/log-record.js";
import { openStore, readStash, writeStash } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { durationOption, sizeOption } from "../../plugins/quantity-options.js";
import { ownerOption } from "../delivering/delivery-options.js";
import { type HistoryQuery, testFor } from "./history-query.js";
import { OwnedHistory } from "./owned-history.js";
import { ownerAmong, PerOwner } from "./per-owner.js";

/** What `indexedDBAppender` makes. */
export interface HistoryAppender extends Appender {
  /** Changes when earlier answers of `query` must no longer be shown: the owner has changed, or the history was cleared. */
  readonly revision?: string;
  /** The current owner's matching events, of every tab and visit, oldest first. */
  query(query?: HistoryQuery): Promise<LogRecord[]>;
  /** The same events as NDJSON. */
  export(query?: HistoryQuery): Promise<string>;
  /** Calls `listener` with each event that this page adds, until the function that it returns is called. */
  subscribe(listener: (record: LogRecord) => void): () => void;
  /** Removes the whole history, of every owner, as on signing out. It rejects if storage could not be cleared. */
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
    /** Whose events these are. Only the current owner's are shown. Without it, that of the first appender that has one. */
    owner: ownerOption(),
  },
  create({ name, maxSize, maxAge, owner }): HistoryAppender {
    const limits = { maxBytes: maxSize, maxAgeMs: maxAge, loanMs: 0 };
    let started: PerOwner<OwnedHistory> | undefined;

    function histories(): PerOwner<OwnedHistory> {
      if (!started) throw new Error("logferry: this IndexedDB appender is not part of a configuration");
      return started;
    }

    async function clear(): Promise<void> {
      const { id, all } = histories();
      await Promise.all(all.map((history) => history.clear()));
      for (const [key] of readStash(`${STASH_PREFIX}${id}_`)) writeStash(key, undefined);
      if (!(await mayOpenDatabase())) return;
      await openStore("history")?.transact((transaction) => {
        transaction.deleteAll(`${id}_`);
        return Promise.resolve();
      });
    }

    async function query(wanted: HistoryQuery = {}): Promise<LogRecord[]> {
      const test = testFor(wanted);
      const records: LogRecord[] = [];
      const { owner, visible } = histories();
      for (const history of visible)
        await history.read((line) => {
          const record = parseLine(line);
          if (record && test(record)) records.push(record);
        });
      if (owner !== histories().owner) return query(wanted);
      // Tabs write their chunks side by side.
      records.sort((a, b) => (a.time < b.time ? -1 : a.time > b.time ? 1 : 0));
      return records.slice(Math.max(0, records.length - (wanted.limit ?? Infinity)));
    }

    return {
      start({ scope, appenders }) {
        const id = fingerprint(JSON.stringify(["history", scope, name]));
        started = new PerOwner(id, owner ?? ownerAmong(appenders), (key, hash) => {
          const lease = acquireManager(`history 2 ${key}`, () => new OwnedHistory(key, { ...limits }, hash));
          Object.assign(lease.manager.limits, limits);
          return lease;
        });
      },
      append(event) {
        const all = histories();
        const [history, record] = [all.for(event), toRecord(event)];
        history.appendLine(JSON.stringify(record));
        if (!event.isRecovered || all.visible.includes(history)) all.unowned.notify(record);
      },
      get revision() {
        return started ? [started.owner, ...started.visible.map(({ clearings }) => clearings)].join() : "";
      },
      query,
      export: async (wanted) => (await query(wanted)).map((record) => `${JSON.stringify(record)}\n`).join(""),
      subscribe(listener) {
        const { listeners } = histories().unowned;
        listeners.add(listener);
        return () => void listeners.delete(listener);
      },
      clear,
      async flush() {
        await Promise.all(started?.all.map((history) => history.flush()) ?? []);
      },
      stop: (timeoutMs) => started?.release(timeoutMs),
      getCounts() {
        const all = started?.all.map(({ counts }) => counts) ?? [];
        const sum = (key: "queued" | "delivered" | "dropped"): number => total(all, (counts) => counts[key]);
        const lastError = all.find((counts) => counts.lastError)?.lastError;
        return { ...NO_COUNTS, queued: sum("queued"), delivered: sum("delivered"), dropped: sum("dropped"), lastError };
      },
    };
  },
});
