import { status } from "../../api/status.js";
import { type Appender, type DeliveryCounts, NO_COUNTS } from "../../core/appending/appender.js";
import { withoutSecrets } from "../../core/safety/secrets.js";

type Siteless = Appender & { readonly manager: undefined; reportDrops(): void; getCounts(): DeliveryCounts };

/** Stands in for an appender whose URL is relative to a page, while a framework renders that page on a server. */
export function sitelessAppender(url: string): Siteless {
  const lastError = `"${withoutSecrets(url)}" is relative to a page, and there is none here`;
  let dropped = 0;
  return {
    manager: undefined,
    start() {
      status.warn(`${lastError}, so its appender drops its events. To send from a server too, give the whole URL.`);
    },
    append(_, onFailure) {
      dropped++;
      onFailure?.();
    },
    reportDrops: () => undefined,
    getCounts: () => ({ ...NO_COUNTS, dropped, lastError }),
  };
}
