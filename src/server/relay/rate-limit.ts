import { monotonicNow } from "../../platform.js";

const MINUTE_MS = 60_000;
const MAX_CLIENTS = 50_000;

/** Lets each client make a minute's requests at once, and after that go on at the steady rate. */
export class RateLimit {
  /** When each client's allowance will be whole again. Two generations bound the memory without a timer. */
  #recent = new Map<string, number>();
  #earlier = new Map<string, number>();

  constructor(readonly perMinute: number) {}

  /** The seconds that the client must wait, or 0 if this request may go on. */
  take(client: string): number {
    const now = monotonicNow();
    const wholeAt =
      Math.max(now, this.#recent.get(client) ?? this.#earlier.get(client) ?? 0) + MINUTE_MS / this.perMinute;
    const excessMs = Math.floor(wholeAt - now - MINUTE_MS);
    if (excessMs > 0) return Math.ceil(excessMs / 1000);
    if (this.#recent.set(client, wholeAt).size >= MAX_CLIENTS)
      [this.#earlier, this.#recent] = [this.#recent, new Map<string, number>()];
    return 0;
  }
}
