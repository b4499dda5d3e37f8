// The events that tell what led up to another.
import { Level } from "../api/level.js";
import type { Data } from "../api/values/value.js";
import { type EndedRequest, onClick, onFailedResource, onNavigation, onRequests } from "../platform.js";
import { idsOfRequest, newTraceparent } from "./trace.js";

/** Each is an option of Capture, and the name of a logger. */
export type Activity = "network" | "navigation" | "clicks" | "resources";

export type Log = (logger: Activity, level: Level, args: unknown[], bound?: Data) => void;

type Wanted = Readonly<Record<Activity | "traceparent", boolean>>;

function logRequest(log: Log, { method, url, status, failure, durationMs }: EndedRequest, ids?: object): void {
  const hasFailed = failure ? failure !== "AbortError" : Number(status) >= 400;
  const fields = {
    "http.request.method": method,
    "url.full": url,
    ...(failure ? { "error.type": failure } : { "http.response.status_code": status }),
    durationMs,
  };
  const args = ["{} {} {}", method, url, failure ?? status, fields];
  log("network", hasFailed ? Level.WARN : Level.INFO, args, ids as Data | undefined);
}

/** Returns the functions that stop it. */
export function watchActivity(wanted: Wanted, log: Log): (() => void)[] {
  const onEnd = logRequest.bind(undefined, log);
  return [
    (wanted.network || wanted.traceparent) &&
      onRequests({
        ...(wanted.network && { onStart: idsOfRequest, onEnd }),
        ...(wanted.traceparent && { traceparent: newTraceparent }),
      }),
    wanted.navigation &&
      onNavigation((from, to) => {
        log("navigation", Level.INFO, ["Navigated from {} to {}", from, to, { from, to }]);
      }),
    wanted.clicks &&
      onClick((element) => {
        const { tag, id, role } = element;
        log("clicks", Level.INFO, ["Clicked {}", tag + (id ? `#${id}` : "") + (role ? `[role=${role}]` : ""), element]);
      }),
    wanted.resources &&
      onFailedResource((tag, url) => {
        log("resources", Level.WARN, ["Failed to load {} {}", tag, url, { tag, "url.full": url }]);
      }),
  ].filter((stop) => !!stop);
}
