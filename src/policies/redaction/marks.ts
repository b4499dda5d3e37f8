import type { SecretHash } from "../../plugins/categories.js";

/** Twenty digits are too many for a card's number, so that no later policy takes a hash for one. */
const HASH_DIGITS = 20;
const HASH = /\[#[\da-f]{20}\]/y;
const HASHES = new RegExp(HASH, "g");

/** What stands in a secret's place: the mask, or the secret's hash. */
export class Marks {
  readonly #digest: SecretHash["digest"];

  constructor(
    readonly mask: string,
    hash?: SecretHash,
  ) {
    this.#digest = hash?.digest;
  }

  /** A mark stays as it is. The mask's hash would join the events of everyone. */
  of(secret: string): string {
    if (!this.#digest) return this.mask;
    return secret && this.isOne(secret) ? secret : `[#${this.#digest(secret).slice(0, HASH_DIGITS)}]`;
  }

  isOne(text: string): boolean {
    return this.lengthAt(text, 0) === text.length;
  }

  /** Of the mark that begins there, or 0. */
  lengthAt(text: string, at: number): number {
    HASH.lastIndex = at;
    if (this.#digest && HASH.test(text)) return HASH.lastIndex - at;
    return text.startsWith(this.mask, at) ? this.mask.length : 0;
  }

  /** `text` with each mark as one odd character, since a short secret may be among a mark's letters by chance. */
  without(text: string): string {
    if (this.#digest) text = text.replace(HASHES, "\uffff");
    return this.mask ? text.replaceAll(this.mask, "\uffff") : text;
  }
}
