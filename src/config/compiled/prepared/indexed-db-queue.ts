import { createIndexedDbQueue } from "../../../delivery/queues/stored/create-queue.js";
import { prepared } from "./prepared.js";

export const INDEXED_DB_QUEUE_DEFAULTS = {
  maxSize: 20_971_520,
  maxAge: 604_800_000,
  backgroundSync: false,
  writeDelay: 250,
};

export const preparedIndexedDbQueue = prepared("IndexedDbQueue", "queue", (given: object) =>
  createIndexedDbQueue({ ...INDEXED_DB_QUEUE_DEFAULTS, ...given }),
);
