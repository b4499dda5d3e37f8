import type { Appender, AppenderInput, AppenderRef, OnFailure } from "../core/appending/appender.js";
import { callAppender } from "../core/appending/call-appender.js";
import { countLoss } from "../core/safety/losses.js";
import type { LogEvent } from "../core/events/log-event.js";
import { monotonicNow } from "../platform.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { type Option, required } from "../plugins/option.js";
import { numberOption } from "../plugins/quantity-options.js";
import { appenderOption, appenderRefsOption } from "../plugins/structure-options.js";

const ALL_FAILED = "all of its appenders failed";

/** The list of a Failover's other appenders. */
export const failovers = definePlugin({
  name: "Failovers",
  category: "failovers",
  options: {
    /** In the order in which they are tried. */
    appenders: required(appenderRefsOption()),
  },
  create: ({ appenders }) => appenders,
});

const failoversOption: Option<readonly AppenderInput[], readonly AppenderRef[]> = {
  ...appenderRefsOption(),
  type: "failovers",
  many: false,
};

/**
 * Gives an event to the next appender when one throws, rejects, or fails in its first attempt to deliver. An appender
 * with a queue keeps the event too, and goes on trying.
 */
export const failoverAppender = definePlugin({
  name: "Failover",
  category: "appender",
  options: {
    /** The appender that is tried first. */
    primary: required(appenderOption()),
    /** The appenders that are tried next, in order. In code, a list of them. */
    failovers: required(failoversOption),
    /** How long the primary is passed over after it has thrown or rejected. */
    retryIntervalSeconds: { ...numberOption(60), aliases: ["retryInterval"] },
  },
  create({ primary, failovers: others, retryIntervalSeconds }): Appender {
    const chain: readonly AppenderRef[] = [{ ref: primary }, ...others];
    let primaryRestsUntil = 0;

    /** `isQueued` says that an earlier appender still has the event. */
    function pass(event: LogEvent, at: number, isQueued: boolean, giveUp: OnFailure): void {
      const target = chain[at];
      if (!target) {
        giveUp(!isQueued);
        return;
      }
      // An appender that feeds several may report several failures.
      let hasFailed = false;
      callAppender(target, event, (isLost) => {
        if (hasFailed) return;
        hasFailed = true;
        if (isLost && !at) primaryRestsUntil = monotonicNow() + retryIntervalSeconds * 1000;
        pass(event, at + 1, isQueued || !isLost, giveUp);
      });
    }

    return {
      appenders: chain.map(({ ref }) => ref),
      append(event, onFailure) {
        const call = { isOver: false, isLost: false };
        pass(event, monotonicNow() < primaryRestsUntil ? 1 : 0, false, (isLost) => {
          if (onFailure) onFailure(isLost);
          else if (isLost && call.isOver) countLoss(`A Failover lost an event: ${ALL_FAILED}`);
          else call.isLost = !!isLost;
        });
        call.isOver = true;
        if (call.isLost) throw new Error(ALL_FAILED);
      },
    };
  },
});
