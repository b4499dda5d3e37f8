import { entryText } from "../../api/values/value.js";
import type { Appender, OnFailure } from "../../core/appending/appender.js";
import { callAppender } from "../../core/appending/call-appender.js";
import { withDescendants } from "../../core/hierarchy/configuration.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { acquireManager } from "../../core/appending/manager.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { levelOption } from "../../plugins/level-option.js";
import { elementOption, nameOption, required } from "../../plugins/option.js";
import { countOption } from "../../plugins/quantity-options.js";
import { appenderRefsOption } from "../../plugins/structure-options.js";
import { ownerOption } from "../delivering/delivery-options.js";
import { ownerAmong, PerOwner } from "../history/per-owner.js";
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
    /** Whose events these are. An error releases only its own owner's. Without it, that of the first appender that has one. */
    owner: ownerOption(),
  },
  create({ name, appenders, maxEvents, triggerLevel, passLevel, key, maxKeys, store, owner }): FlightRecorderAppender {
    for (const method of ["read", "append", "clear"] as const)
      if (store && !(store as Partial<RecordingStore>)[method]) throw new Error(`its store needs ${method}()`);
    let recordings: PerOwner<Recording> | undefined;

    function passOn(event: LogEvent, onFailure?: OnFailure): void {
      for (const ref of appenders) callAppender(ref, event, onFailure);
    }

    /** Passes on a recording's events. A store may answer after the owner has changed, and those events stay. */
    const passFrom =
      (recording: Recording) =>
      (event: LogEvent): void => {
        if (recordings?.visible.includes(recording)) passOn(event);
        else recording.add(entryText(event.context, key) ?? "", event);
      };

    const recorder: FlightRecorderAppender = {
      appenders: appenders.map(({ ref }) => ref),
      start(host) {
        const identity = name ?? host.appenders.indexOf(recorder);
        const id = fingerprint(JSON.stringify(["recording", host.scope, identity, !store]));
        const limits = { maxEvents, maxKeys };
        const source = owner ?? ownerAmong([...withDescendants([recorder]), ...host.appenders]);
        recordings = new PerOwner(id, source, (name, hash) => {
          const create = (): Recording => new Recording(limits, store && asking(store, name), hash);
          const lease = acquireManager(`recording 2 ${name}`, create);
          lease.manager.limits = limits;
          return lease;
        });
      },
      append(event, onFailure) {
        if (!recordings) throw new Error("it is not part of a configuration");
        const value = entryText(event.context, key) ?? "";
        const isTrigger = event.level.isAtLeast(triggerLevel);
        for (const recording of isTrigger ? recordings.visible : []) recording.release(value, passFrom(recording));
        if (isTrigger || (passLevel && event.level.isAtLeast(passLevel))) passOn(event, onFailure);
        else recordings.for(event).add(value, event);
      },
      async release() {
        await Promise.all(recordings?.visible.map((recording) => recording.releaseAll(passFrom(recording))) ?? []);
      },
      async clear() {
        await Promise.all(recordings?.all.map((recording) => recording.clear()) ?? []);
      },
      async flush() {
        await Promise.all(recordings?.all.map((recording) => recording.flush()) ?? []);
      },
      stop: (timeoutMs) => recordings?.release(timeoutMs),
    };
    return recorder;
  },
});
