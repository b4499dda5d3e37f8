// A device's storage, locks and stash in memory, with the faults of the real ones, under fake timers.

export class SimulatedDevice {
  data = new Map();
  stash = new Map();
  /** `none`, `denied` or `full`. */
  fault = "none";
  hasLocks = true;
  isLocked = false;
  #tail = Promise.resolve();

  tryLock() {
    if (!this.hasLocks || this.isLocked) return Promise.resolve(this.hasLocks ? "busy" : "absent");
    const holder = (this.isLocked = {});
    return Promise.resolve(() => this.isLocked === holder && (this.isLocked = false));
  }

  /** The store as one tab sees it. A dead tab's transactions neither commit nor answer. */
  storeFor(tab) {
    const transact = (work) =>
      new Promise((resolve, reject) => {
        this.#tail = this.#tail.then(async () => {
          await new Promise((done) => setTimeout(done, 1));
          if (!tab.isDead) await this.#run(work).then(resolve, reject);
        });
      });
    return {
      transact,
      put: (key, value) => transact(async (store) => store.put(key, value)),
      onWipe: () => () => undefined,
    };
  }

  async #run(work) {
    if (this.fault === "denied") throw new Error("denied");
    const draft = new Map(this.data);
    const sorted = () => [...draft.keys()].sort();
    let hasPut = false;
    const result = await work({
      get: async (key) => structuredClone(draft.get(key)),
      keys: async (prefix, limit, after = prefix) =>
        sorted()
          .filter((key) => key.startsWith(prefix) && key > after)
          .slice(0, limit),
      values: async (first, last) =>
        sorted()
          .filter((key) => key >= first && key <= last)
          .map((key) => draft.get(key)),
      put: (key, value) => (hasPut = draft.set(key, structuredClone(value))),
      delete: (key) => draft.delete(key),
    });
    if (hasPut && this.fault === "full") throw Object.assign(new Error("full"), { name: "QuotaExceededError" });
    this.data = draft;
    return result;
  }
}
