import { entryText } from "../../api/values/value.js";
import type { Appender, OnFailure } from "../../core/appending/appender.js";
import { callAppender } from "../../core/appending/call-appender.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { acquireManager, type ManagerLease } from "../../core/appending/manager.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { levelOption } from "../../plugins/level-option.js";
import { elementOption, nameOption, required } from "../../plugins/option.js";
import { countOption } from "../../plugins/quantity-options.js";
import { appenderRefsOption } from "../../plugins/structure-options.js";
import { asking } from "./ask-store.js";
import { Recording } from "./recording.js";
import type { RecordingStore } from "../../plugins/recording-store.js";

/** What `flightRecorderAppender` makes. */
export interface FlightRecorderAppender extends Appender {
  /** Passes on all that it keeps without waiting for an error, as when a user reports a problem. */
  release(): Promise<void>;
  /** Forgets all that it keeps, as on signing out. It rejects if storage could not be cleared. */
  clear(): Promise<void>;
}

/** Keeps the latest low-level events, and passes them on only when an error comes. */
export const flightRecorderAppender = definePlugin({
  name: "FlightRecorder",
  category: "appender",
  options: {
    /** The appenders that it passes events to. */
    appenders: required(appenderRefsOption()),
    /** The events that it keeps for each value of `key`. */
    maxEvents: countOption(100),
    /** An event this severe is passed on, after those kept for its value of `key`. */
    triggerLevel: levelOption("ERROR"),
    /** Events this severe are passed on at once, and release nothing. */
    passLevel: levelOption(),
    /** Events are kept apart by this context value. `withLogging` sets `requestId` for each request. */
    key: nameOption("requestId"),
    /** Beyond this many values, the one unused for longest is forgotten. */
    maxKeys: countOption(200),
    /** Where the events outlast the page. Without one they are in memory alone. */
    store: elementOption<RecordingStore>("recordingStore"),
  },
  create({ name, appenders, maxEvents, triggerLevel, passLevel, key, maxKeys, store }): FlightRecorderAppender {
    for (const method of ["read", "append", "clear"] as const)
      if (store && !(store as Partial<RecordingStore>)[method]) throw new Error(`its store needs ${method}()`);
    let lease: ManagerLease<Recording> | undefined;

    function passOn(event: LogEvent, onFailure?: OnFailure): void {
      for (const ref of appenders) callAppender(ref, event, onFailure);
    }
    const passKept = (event: LogEvent): void => {
      passOn(event);
    };

    const recorder: FlightRecorderAppender = {
      appenders: appenders.map(({ ref }) => ref),
      start(host) {
        const identity = name ?? host.appenders.indexOf(recorder);
        const id = fingerprint(JSON.stringify(["recording", host.scope, identity, !store]));
        const limits = { maxEvents, maxKeys };
        lease = acquireManager(`recording ${id}`, () => new Recording(limits, store && asking(store, id)));
        lease.manager.limits = limits;
      },
      append(event, onFailure) {
        if (!lease) throw new Error("it is not part of a configuration");
        const value = entryText(event.context, key) ?? "";
        const isTrigger = event.level.isAtLeast(triggerLevel);
        if (isTrigger) lease.manager.release(value, passKept);
        if (isTrigger || (passLevel && event.level.isAtLeast(passLevel))) passOn(event, onFailure);
        else lease.manager.add(value, event);
      },
      release: async () => lease?.manager.releaseAll(passKept),
      clear: async () => lease?.manager.clear(),
      flush: () => lease?.manager.flush(),
      stop: (timeoutMs) => lease?.release(timeoutMs),
    };
    return recorder;
  },
});
