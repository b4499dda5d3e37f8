export { indexedDbQueue } from "../../../delivery/queues/indexed-db-queue.js";
export { sweepStore } from "../../../delivery/queues/stored/sweep-store.js";
