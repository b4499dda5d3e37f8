import type { Appender, AppenderHost } from "../../core/appending/appender.js";
import { fingerprint } from "../../core/safety/fingerprint.js";

/** Parameters that change with a deploy, and so do not make a file another one. */
const CACHE_BUSTERS = /#.*|[?&](v|ver|version|rev|build|hash|t|ts|cb|_)=[^&#]*/g;

type Identified = Appender & { readonly identity?: string };

/** The same on every visit and in every tab, and different for whatever must not mix. */
export function collectorOf(appender: Identified, { scope, appenders }: AppenderHost): string {
  const sharers = appenders.filter((other: Identified) => other.identity === appender.identity);
  const own = sharers.length > 1 ? (appender.name ?? sharers.indexOf(appender)) : "";
  return fingerprint(JSON.stringify([appender.identity, scope, own]));
}

/** The name of a queue. Two files may post to one collector with different keys, and so may two owners. */
export function destinationOf(collector: string, fileUrl?: string, ownerHash?: string): string {
  const file = fileUrl && fingerprint(fileUrl.replace(CACHE_BUSTERS, "").replace("?", "&"));
  return [collector, file, ownerHash].filter(Boolean).join("_");
}
