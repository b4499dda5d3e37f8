import { flush } from "../../api/flush.js";
import { consent, resumeAll } from "./consent.js";

/** What `discardQueued` does in this realm. Nothing is sent meanwhile. */
export async function discardHere(): Promise<void> {
  consent.discardings++;
  try {
    // A configuration that is still loading brings queues of its own.
    await flush();
    await Promise.all([...consent.deliverers].map(async (deliverer) => deliverer.discard()));
  } finally {
    consent.discardings--;
    resumeAll();
  }
}
