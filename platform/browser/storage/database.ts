import { promisifyRequest } from "idb-keyval";
import { watch } from "./watchdog.js";

const NAME = "logferry";
/** The version of the stored format. An older release cannot open a newer database, and so cannot harm it. */
const FORMAT_VERSION = 1;
const STORES = ["queue", "history", "configuration"];

export const wipeListeners = new Set<(before: boolean) => void>();

let connection: IDBDatabase | undefined;
let opening: Promise<IDBDatabase> | undefined;

function announceWipe(before: boolean): void {
  for (const listener of wipeListeners) listener(before);
}

function disconnect(database: IDBDatabase): void {
  database.close();
  if (connection === database) connection = undefined;
}

async function open(): Promise<IDBDatabase> {
  const request = indexedDB.open(NAME, FORMAT_VERSION);
  request.onupgradeneeded = () => {
    for (const store of STORES) request.result.createObjectStore(store);
    announceWipe(false);
  };
  const database = await promisifyRequest(request);
  if (!database.objectStoreNames.length) {
    // Opening a database by name, as inspection tools do, leaves an empty one.
    database.close();
    indexedDB.deleteDatabase(NAME);
    return open();
  }
  database.onversionchange = ({ newVersion }) => {
    if (newVersion === null) announceWipe(true);
    disconnect(database);
  };
  database.onclose = () => {
    disconnect(database);
  };
  if (connection) database.close();
  return (connection ??= database);
}

/** Calls `use` with a new transaction's store: before returning, if the database is open. */
export async function withStore<T>(
  name: string,
  mode: IDBTransactionMode,
  use: (store: IDBObjectStore) => T | PromiseLike<T>,
  mayReopen = true,
): Promise<T> {
  const database =
    connection ?? (await (opening ??= watch(open(), () => undefined).finally(() => (opening = undefined))));
  let transaction: IDBTransaction;
  try {
    transaction = database.transaction(name, mode, { durability: "relaxed" });
  } catch (thrown) {
    // Safari drops the connection after the tab has been in the background, and fires no event.
    disconnect(database);
    if (mayReopen) return withStore(name, mode, use, false);
    throw thrown;
  }
  const abort = (): void => {
    try {
      transaction.abort();
    } catch {
      // It has finished already.
    }
  };
  // A full quota can arrive as an abort at commit, after every request has succeeded.
  const finished = promisifyRequest(transaction);
  try {
    const used = new Promise<T>((resolve) => {
      resolve(use(transaction.objectStore(name)));
    });
    return (await watch(Promise.all([used, finished]), abort))[0];
  } catch (thrown) {
    abort();
    const error = (transaction.error ?? thrown ?? new Error("the transaction was aborted")) as Error;
    if (error.name === "UnknownError") disconnect(database);
    throw error;
  }
}

export async function hasDatabase(): Promise<boolean> {
  try {
    return (await watch(indexedDB.databases(), () => undefined)).some(({ name }) => name === NAME);
  } catch {
    // Firefox has no such list before version 126.
    return false;
  }
}

export function deleteDatabase(): Promise<void> {
  return watch(promisifyRequest(indexedDB.deleteDatabase(NAME)), () => undefined).then(
    () => undefined,
    () => undefined,
  );
}
