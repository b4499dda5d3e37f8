import { shared } from "../../api/shared-state.js";

/** Owns an appender's resource, such as a queue or a connection, so that it can outlive a reconfiguration. */
export interface Manager {
  /** Called when the last appender has let go. */
  stop?(timeoutMs: number): void | Promise<void>;
}

/** One appender's hold on a manager. */
export interface ManagerLease<M> {
  readonly manager: M;
  release(timeoutMs: number): Promise<void>;
}

/**
 * The manager for `key`, created if no appender holds one. Put in the key whatever would need a new resource. A new
 * configuration starts before the old one stops, so a manager whose key is unchanged stays the same object.
 */
export function acquireManager<M extends object>(key: string, create: () => M & Manager): ManagerLease<M> {
  const managers = shared("managers", () => new Map<string, { manager: Manager; leases: Set<object> }>());
  const entry = managers.get(key) ?? { manager: create(), leases: new Set() };
  managers.set(key, entry);
  const lease: ManagerLease<M> = {
    manager: entry.manager as M,
    async release(timeoutMs) {
      if (!entry.leases.delete(lease) || entry.leases.size) return;
      managers.delete(key);
      await entry.manager.stop?.(timeoutMs);
    },
  };
  entry.leases.add(lease);
  return lease;
}
