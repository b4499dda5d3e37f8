import { attempt } from "../../core/safety/attempt.js";
import { bytesIn } from "../batches/chunk.js";
import { afterWrappers, asOwnWork } from "../batches/echo-trap.js";
import type { Loan } from "../queues/queue.js";
import { batchOf, keepaliveRoom, transmit } from "./request.js";
import type { Sender } from "./sender.js";

/** Left free for framing, for events that are logged even later, and for the report of what did not fit. */
const RESERVE_BYTES = 3000;
/** Other scripts may have taken any part of the room, and a request that does not fit is lost whole. */
const PIECE_BYTES = 32_000;
const SHRINKAGE = 0.7;
/** Each listener that logs as the page is left makes a round. One that our last round may have caused costs more. */
const ROUNDS = 30;
const COST_OF_CHAINED_ROUND = 10;

/** The last requests of a page that is being left. The collector is told of what may not outlive it. */
export class FinalRequests {
  #roundsLeft = ROUNDS;
  #openRounds = 0;
  /** What was left with the browser, and has no receipt. */
  readonly #unanswered: Loan[] = [];

  constructor(readonly sender: Sender) {}

  send(): void {
    const { queue, backoff } = this.sender;
    if (!queue.isAtRisk && backoff.asked.recheck()) return;
    if ((this.#roundsLeft -= this.#openRounds ? COST_OF_CHAINED_ROUND : 1) < 0) return;
    this.#openRounds++;
    // An echo that comes late is first held for one such wait.
    void afterWrappers()
      .then(afterWrappers)
      .then(() => this.#openRounds--);
    const pieces = queue.isAtRisk && this.#sendEventsOnExit() ? [] : this.#takePieces();
    const report = queue.finalReport();
    // The report goes first, so that it has room.
    if (report !== "empty" && !this.#sendOnExit(report)) pieces.unshift(report);
    for (const loan of pieces) this.#dispatch(loan);
  }

  /** For a page that has come back. */
  cancel(): void {
    for (const loan of this.#unanswered) void loan.settle("kept");
  }

  #take(bytes: number): Loan | "empty" {
    const { queue, limits } = this.sender;
    return queue.takeNow({ events: limits.events, bytes: Math.min(bytes, limits.bytes) });
  }

  /** Returns false if the transport has no `sendOnExit` that works here. */
  #sendEventsOnExit(): boolean {
    for (let room = keepaliveRoom() - RESERVE_BYTES, isShort = false; ;) {
      const loan = this.#take(room);
      if (loan === "empty") return true;
      const bytes = bytesIn(loan.chunks);
      const hadRoom = this.#sendOnExit(loan);
      if (!hadRoom) void loan.settle("kept");
      if (hadRoom === undefined) return false;
      // What little is left is the report's.
      if (hadRoom && isShort) return true;
      isShort ||= !hadRoom;
      room = hadRoom ? room - bytes : bytes * SHRINKAGE;
    }
  }

  #sendOnExit(loan: Loan): boolean | undefined {
    const { settings } = this.sender;
    const { transport } = settings;
    const request = { loan, settings };
    const hadRoom = attempt("Delivery", () => asOwnWork(() => transport.sendOnExit?.(batchOf(request, true))));
    if (!hadRoom) return hadRoom;
    if (loan.report) void loan.settle("delivered");
    else if (transport.needsNoReceipt)
      void this.sender.settle(request, Promise.resolve({ outcome: "delivered", isUnconfirmed: true }));
    else this.#unanswered.push(loan);
    return hadRoom;
  }

  /** Newest first. */
  #takePieces(): Loan[] {
    const pieces: Loan[] = [];
    for (let room = keepaliveRoom() - RESERVE_BYTES; ;) {
      let loan = this.#take(Math.min(room, PIECE_BYTES));
      if (loan === "empty") loan = this.#take(room);
      if (loan === "empty") return pieces;
      room -= bytesIn(loan.chunks);
      pieces.push(loan);
    }
  }

  #dispatch(loan: Loan): void {
    const request = { loan, settings: this.sender.settings };
    void this.sender.settle(request, transmit(request, true));
  }
}
