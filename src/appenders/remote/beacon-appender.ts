import { status } from "../../api/status.js";
import { defineDeliveringAppender } from "../delivering/define-delivering-appender.js";
import { canBeacon, hasBeacons, post, postLater, sendBeacon } from "../../platform.js";
import { httpOptions } from "./http-options.js";
import { httpReceipt } from "./http-receipt.js";

/** Under the 64 KiB that a page's beacons share, with room for framing. */
const MAX_BEACON_BYTES = 60_000;

/**
 * Sends events in batches by `sendBeacon`, as `text/plain`, and by `fetch` when a beacon is refused or absent.
 * A beacon gives no answer, so with a durable queue beacons are used only as the page closes.
 */
export const beaconAppender = defineDeliveringAppender({
  name: "Beacon",
  options: httpOptions,
  create(options) {
    const { url } = options;
    const needsAnswer = options.queue?.isDurable;
    const request = { url, method: "POST", headers: { "content-type": "text/plain;charset=utf-8" } };
    return {
      destination: url,
      credentials: "",
      maxBytes: MAX_BEACON_BYTES,
      needsNoReceipt: !needsAnswer,
      sendOnExit: ({ body }) =>
        sendBeacon(url, body) ||
        (postLater({ ...request, body, opaque: true, credentials: "include" }) ?? (canBeacon() ? false : undefined)),
      async send({ records, body, keepalive, isLast }, signal) {
        if (!hasBeacons) status.warn("Beacon needs a browser, so here it uses fetch.");
        if ((isLast || !needsAnswer) && sendBeacon(url, body)) return { outcome: "delivered", isUnconfirmed: true };
        // A collector made for beacons may know nothing of CORS.
        const asBeacon = hasBeacons && !needsAnswer && ({ opaque: true, credentials: "include" } as const);
        const readsBody = !!options.layout?.readAnswer;
        const answer = await post({ ...request, body, keepalive, readsBody, ...asBeacon }, signal);
        return httpReceipt(answer, records.length, options);
      },
    };
  },
});
