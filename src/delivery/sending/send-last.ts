import type { Loan } from "../queues/queue.js";
import { keepaliveRoom, launch } from "./flight.js";
import type { Sender } from "./sender.js";

/** Left free, as a page closes, for framing and for the report of what did not fit. */
const EXIT_RESERVE_BYTES = 2000;

/** Sends what fits as the page is left. The collector is told of what may not outlive it. */
export function sendLast(sender: Sender): void {
  const { queue, backoff, settings, limits } = sender;
  const dispatch = (loan: Loan): void => {
    const flight = { loan, settings };
    void sender.settle(flight, launch(flight, true));
  };
  while (!(queue.isDurable && backoff.askedWaitMs)) {
    const loan = queue.takeNow({ ...limits, bytes: Math.min(keepaliveRoom() - EXIT_RESERVE_BYTES, limits.bytes) });
    if (loan === "empty") break;
    dispatch(loan);
  }
  const report = queue.farewell?.() ?? "empty";
  if (report !== "empty") dispatch(report);
}
