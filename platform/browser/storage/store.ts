import { promisifyRequest } from "idb-keyval";
import type { Store, Transaction } from "../../../src/platform.js";
import { isContentScript } from "./content-script.js";
import { wipeListeners, withStore } from "./database.js";
import { noteProgress } from "./watchdog.js";

function within(prefix: string, after = prefix): IDBKeyRange {
  return IDBKeyRange.bound(after, `${prefix}\uffff`, true);
}

function answer<T>(request: IDBRequest<T>): Promise<T> {
  request.addEventListener("success", noteProgress);
  return promisifyRequest(request);
}

function transactionOn(store: IDBObjectStore): Transaction {
  return {
    get: (key) => answer(store.get(key)),
    keys: (prefix, limit, after) => answer(store.getAllKeys(within(prefix, after), limit)) as Promise<string[]>,
    values: (first, last) => answer(store.getAll(IDBKeyRange.bound(first, last))),
    put: (key, value) => store.put(value, key),
    delete: (key) => store.delete(key),
    deleteAll: (prefix) => store.delete(within(prefix)),
  };
}

export function openStore(name: string): Store | undefined {
  if (isContentScript()) return undefined;
  return {
    get: (key) => withStore(name, "readonly", (store) => answer(store.get(key))),
    put: (key, value) =>
      withStore(name, "readwrite", (store) => {
        store.put(value, key);
        // Without this, a write begun as the page is left is lost.
        (store.transaction as Partial<IDBTransaction>).commit?.();
      }),
    transact: (work) => withStore(name, "readwrite", (store) => work(transactionOn(store))),
    onWipe(listener) {
      wipeListeners.add(listener);
      return () => wipeListeners.delete(listener);
    },
  };
}
