import { shared } from "../../api/shared-state.js";

/** Gives whoever is signed in now. Nobody is an owner too. One from a file has the `text` that it was made from. */
export type OwnerSource = (() => unknown) & { readonly text?: string };

/** What others need of an Ownership. */
export interface KnownOwnership {
  source: OwnerSource;
  readonly hash: string;
  /** 0 while the owner cannot be told. */
  readonly turn: number;
  /** With Background Sync: gives a hash of its transport's, unless a function of the application's gives those. */
  credentials?: () => string | undefined;
  stopNoting?: () => void;
  look(): this;
}

/** By the hash of each collector, history or recording that has had an owner. */
export const ownerships = (): Map<string, KnownOwnership> =>
  shared("ownerships", () => new Map<string, KnownOwnership>());

/** Whether erasing `erased`, or without a hash everyone, covers what is `owner`'s. What has no owner may be anyone's. */
export const isErased = (erased: string | undefined, owner: string | undefined): boolean =>
  !erased || !owner || erased === owner;

/** Its value is the hash of the signed-in owner whose session it is. */
export const SESSION_OWNER_KEY = "logferry.session-owner.1";
