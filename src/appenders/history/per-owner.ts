import type { Appender } from "../../core/appending/appender.js";
import type { ManagerLease } from "../../core/appending/manager.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import type { KnownOwnership, OwnerSource } from "../../core/consent/owners.js";
import { ownershipOf } from "../delivering/owner.js";

/** Beyond that, the manager of the owner who left first is closed. */
const MAX_OPEN_OWNERS = 8;

/** The `owner` of the first of those appenders that has one. */
export const ownerAmong = (appenders: readonly (Appender & { owner?: OwnerSource })[]): OwnerSource | undefined =>
  appenders.find(({ owner }) => owner)?.owner;

/** A manager for each owner, and one for what has none, such as all that releases 0.1 and 0.2 stored. */
export class PerOwner<M> {
  readonly #unowned: ManagerLease<M>;
  readonly #owned = new Map<string, ManagerLease<M>>();
  readonly #ownership?: KnownOwnership;

  /** `open` gets the name that the manager stores under. */
  constructor(
    readonly id: string,
    source: OwnerSource | undefined,
    readonly open: (name: string, owner?: string) => ManagerLease<M>,
  ) {
    // An owner's log would take over the unowned one's events, were that not open.
    this.#unowned = open(id);
    this.#ownership = source && ownershipOf(id, source);
    // The configuration before this one still has its manager, with what that holds in memory.
    this.of(this.owner);
  }

  /** The current owner's hash. */
  get owner(): string | undefined {
    return this.#ownership?.look().hash;
  }

  get unowned(): M {
    return this.#unowned.manager;
  }

  get all(): M[] {
    return [this.#unowned, ...this.#owned.values()].map(({ manager }) => manager);
  }

  /** Those whose events the current owner may see, the older first. */
  get visible(): M[] {
    return [...new Set([this.unowned, this.of(this.owner)])];
  }

  /** Where a new event goes. One that an earlier visit logged for an unknown owner is nobody's. */
  for({ isRecovered }: { readonly isRecovered?: boolean }): M {
    return this.of(isRecovered && this.#ownership ? fingerprint("") : this.owner);
  }

  of(owner: string | undefined): M {
    if (!owner || !this.#ownership) return this.unowned;
    const owned = this.#owned;
    const lease = owned.get(owner) ?? this.open(`${this.id}_${owner}`, owner);
    owned.delete(owner);
    owned.set(owner, lease);
    for (const [hash, old] of owned) if (owned.size > MAX_OPEN_OWNERS && owned.delete(hash)) void old.release(1);
    return lease.manager;
  }

  async release(timeoutMs: number): Promise<void> {
    await Promise.all([...this.#owned.values()].map((lease) => lease.release(timeoutMs)));
    await this.#unowned.release(timeoutMs);
  }
}
