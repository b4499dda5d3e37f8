import { reasonOf, status } from "../../api/status.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import { type KnownOwnership, ownerships, type OwnerSource } from "../../core/consent/owners.js";
import { HASH_MARK } from "../../plugins/hash-mark.js";

/** Follows who the current owner is. */
export class Ownership implements KnownOwnership {
  hash = "";
  /** Changes whenever the owner is seen to have. It is 0 while the owner cannot be told. */
  turn = 0;
  #turns = 0;
  #text?: string;

  constructor(public source: OwnerSource) {}

  /** Asks the source again. */
  look(): this {
    let text: string | undefined;
    try {
      const given: unknown = this.source() ?? "";
      if (typeof given !== "string" && typeof given !== "number")
        throw new Error("it must give text or a number, at once");
      text = String(given);
    } catch (thrown) {
      status.warn(
        `An appender's owner failed: ${reasonOf(thrown)}. Nothing is sent meanwhile, and its events are nobody's.`,
      );
    }
    if (this.hash && text === this.#text) return this;
    this.#text = text;
    this.hash = text?.startsWith(HASH_MARK) ? text.slice(1).replace(/\W/g, "") : fingerprint(text ?? "");
    this.turn = text === undefined ? 0 : ++this.#turns;
    return this;
  }
}

/** The latest configuration says who the owner is, also to the appenders of earlier ones that still have a backlog. */
export function ownershipOf(collector: string, source: OwnerSource): KnownOwnership {
  const all = ownerships();
  const ownership = all.get(collector) ?? new Ownership(source);
  all.set(collector, ownership);
  ownership.source = source;
  return ownership;
}
