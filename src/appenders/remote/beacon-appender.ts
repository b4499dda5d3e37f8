import { status } from "../../api/status.js";
import { type DeliveringAppender, deliveringAppender, deliveryOptions } from "./delivering-appender.js";
import { canBeacon, hasBeacons, post, postLater, sendBeacon } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";

/** Under the 64 KiB that a page's beacons share, with room for framing. */
const MAX_BEACON_BYTES = 60_000;

/**
 * Sends events in batches by `sendBeacon`, as `text/plain`, and by `fetch` when a beacon is refused or absent.
 * A beacon gives no answer, so with an IndexedDbQueue beacons are used only as the page closes.
 */
export const beaconAppender = definePlugin({
  name: "Beacon",
  category: "appender",
  options: deliveryOptions,
  create(options): DeliveringAppender {
    const { url } = options;
    const needsAnswer = !!options.queue?.kind.startsWith("stored");
    const request = { url, method: "POST", headers: { "content-type": "text/plain;charset=utf-8" } };
    return deliveringAppender(
      { ...options, batchBytes: Math.min(options.batchBytes, MAX_BEACON_BYTES) },
      {
        credentials: "",
        needsNoReceipt: !needsAnswer,
        handOver: ({ body }) =>
          sendBeacon(url, body) ||
          (postLater({ ...request, body, opaque: true, credentials: "include" }) ?? (canBeacon() ? false : undefined)),
        send({ body, keepalive, isLast }) {
          if (!hasBeacons) status.warn("Beacon needs a browser, so here it uses fetch.");
          if ((isLast || !needsAnswer) && sendBeacon(url, body)) {
            return { response: Promise.resolve({ status: 0 }), abort: () => undefined };
          }
          // A collector made for beacons may know nothing of CORS.
          const asBeacon = hasBeacons && !needsAnswer && ({ opaque: true, credentials: "include" } as const);
          return post({ ...request, body, keepalive, ...asBeacon });
        },
      },
    );
  },
});
