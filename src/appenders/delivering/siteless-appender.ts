import { status } from "../../api/status.js";
import { NO_COUNTS } from "../../core/appending/appender.js";
import { withoutSecrets } from "../../core/safety/secrets.js";
import type { DeliveringAppender } from "./delivering-appender.js";

/** Stands in for an appender whose URL is relative to a page, while a framework renders that page on a server. */
export function sitelessAppender(url: string): DeliveringAppender {
  const lastError = `"${withoutSecrets(url)}" is relative to a page, and there is none here`;
  let dropped = 0;
  return {
    url,
    identity: url,
    start() {
      status.warn(`${lastError}, so its appender drops its events. To send from a server too, give the whole URL.`);
    },
    append(_, onFailure) {
      dropped++;
      onFailure?.();
    },
    getCounts: () => ({ ...NO_COUNTS, dropped, lastError }),
  };
}
