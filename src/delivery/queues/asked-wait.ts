import { hasOwnSite, readStash, writeStash } from "../../platform.js";

const PREFIX = "logferry.wait.";

/** In the device's time, so that other tabs and later visits can read it. */
export interface Span {
  readonly since: number;
  readonly lengthMs: number;
}

/** What is left of a span. One from the future shows a clock that was set back, and has ended too. */
export function leftOf({ since, lengthMs }: Span): number {
  const elapsedMs = Date.now() - since;
  return elapsedMs >= 0 && elapsedMs < lengthMs ? lengthMs - elapsedMs : 0;
}

/** A collector's `Retry-After`, which holds for every tab and visit that sends to that destination. */
export class AskedWait {
  span: Span = { since: 0, lengthMs: 0 };

  constructor(readonly destination: string) {}

  get leftMs(): number {
    return leftOf(this.span);
  }

  /** 0 ends the wait. */
  set(lengthMs: number): void {
    this.span = { since: Date.now(), lengthMs };
    if (hasOwnSite) writeStash(PREFIX + this.destination, lengthMs ? [this.span.since, lengthMs].join() : undefined);
  }

  /** Takes on another's wait, if that is the later news. */
  learn(span?: Span): void {
    if (span && span.since > this.span.since && leftOf(span)) this.span = span;
  }

  /** Looks for another page's wait, and returns what is left. */
  recheck(): number {
    if (!hasOwnSite) return this.leftMs;
    for (const [key, text] of readStash(PREFIX)) {
      const [since = 0, lengthMs = 0] = text.split(",").map(Number);
      if (!leftOf({ since, lengthMs })) writeStash(key, undefined);
      else if (key === PREFIX + this.destination) this.learn({ since, lengthMs });
    }
    return this.leftMs;
  }
}
