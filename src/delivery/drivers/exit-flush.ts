import type { Sender } from "../sending/sender.js";

/** How long a process that has nothing else to do goes on trying without success. */
const PATIENCE_MS = 3000;
/** Delivery itself may cause logging that is not known for an echo, and that must come to an end. */
const MAX_ROUNDS = 3;

/** Keeps a process that is about to end for as long as its collector takes its events. */
export class ExitFlush {
  #roundsLeft = MAX_ROUNDS;
  #isRunning = false;

  constructor(
    readonly sender: Sender,
    readonly flush: (timeoutMs: number) => Promise<void>,
  ) {}

  onEvents(): void {
    if (!this.#isRunning) this.#roundsLeft = MAX_ROUNDS;
  }

  async run(): Promise<void> {
    const { sender } = this;
    this.#isRunning = true;
    while (this.#roundsLeft > 0 && sender.queue.size) {
      const [finished, size] = [sender.finished, sender.queue.size];
      await this.flush(PATIENCE_MS);
      if (sender.finished === finished) this.#roundsLeft = 0;
      else if (sender.finished - finished >= size) this.#roundsLeft--;
    }
    this.#isRunning = false;
  }
}
