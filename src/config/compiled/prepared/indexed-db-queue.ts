import { createIndexedDbQueue } from "../../../delivery/queues/stored/create-queue.js";
import { prepared } from "./prepared.js";

const DEFAULTS = {
  maxSize: 20_971_520,
  maxAge: 604_800_000,
  backgroundSync: false,
  writeDelay: 250,
};

/** `<IndexedDbQueue>`. */
export const preparedIndexedDbQueue = prepared("IndexedDbQueue", "queue", (given: object) =>
  createIndexedDbQueue({ ...DEFAULTS, ...given }),
);
