/** A limit may have been a passing one, so it grows again with each success. */
const REGROWTH = 1.15;
const SMALLEST_AFTER_TIMEOUT_BYTES = 4000;
const TRIES_OF_OVERSIZE = 3;

/** What 413 answers and timeouts have shown of how large a request may be. */
export class SizeLimit {
  bytes = Infinity;
  /** The largest batch that was accepted since a 413. Undefined before one. */
  #acceptedBytes?: number;
  #oversizeTries = 0;

  get wasExceeded(): boolean {
    return this.#acceptedBytes !== undefined;
  }

  /** `hadTimeToSpare` is false on a link that would not carry much more. */
  noteAccepted(bytes: number, hadTimeToSpare: boolean): void {
    if (hadTimeToSpare) this.bytes *= REGROWTH;
    if (this.#acceptedBytes !== undefined) this.#acceptedBytes = Math.max(this.#acceptedBytes, bytes);
    this.#oversizeTries = 0;
  }

  noteTimeout(bytes: number): void {
    if (bytes > SMALLEST_AFTER_TIMEOUT_BYTES) this.bytes = Math.max(bytes / 4, SMALLEST_AFTER_TIMEOUT_BYTES);
  }

  noteTooMany(bytes: number): void {
    this.bytes = bytes / 2;
    this.#acceptedBytes ??= 0;
  }

  /** For a 413 to one event. Undefined unless smaller batches, and only those, have been accepted meanwhile. */
  noteTooLarge(bytes: number): "go on" | "drop" | undefined {
    // One huge event says nothing of the size that suits the others.
    this.bytes = Infinity;
    if (!(this.#acceptedBytes ??= 0) || bytes <= this.#acceptedBytes) return undefined;
    if (++this.#oversizeTries < TRIES_OF_OVERSIZE) return "go on";
    this.#acceptedBytes = this.#oversizeTries = 0;
    return "drop";
  }

  /** What was accepted before now proves nothing about the next 413. */
  forgetAccepted(): void {
    this.#acceptedBytes = undefined;
  }
}
