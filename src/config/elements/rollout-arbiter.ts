import { shared } from "../../api/shared-state.js";
import { NO_COUNTS } from "../../core/appending/appender.js";
import { shareOf } from "../../core/safety/fingerprint.js";
import { consent } from "../../core/consent/consent.js";
import { hasOwnSite, isProcess, readStash, systemProperty, writeStash } from "../../platform.js";
import type { Arbiter } from "../../plugins/categories.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { attributeOption } from "../../plugins/option.js";
import { configurationOption } from "../../plugins/structure-options.js";

/** Its value is the device's bucket. There are few enough that one identifies nobody. */
const KEY = "logferry.rollout.1";
const BUCKETS = 10_000;

const EXAMPLE = "2027-01-15T00:00Z";

const bucketOf = (share: number): number => Math.floor(share * BUCKETS);

function storedBucket(): number {
  const stored = /^\d{1,4}$/.exec(readStash(KEY)[0]?.[1] ?? "");
  const bucket = stored ? Number(stored[0]) : bucketOf(Math.random());
  const keep = (): void => {
    if (consent.isHeld) return;
    consent.deliverers.delete(waiting);
    writeStash(KEY, String(bucket));
  };
  const waiting = { counts: NO_COUNTS, resume: keep, discard: () => undefined };
  consent.deliverers.add(waiting);
  keep();
  return bucket;
}

function drawBucket(): number {
  // Deno says localhost if it may not tell.
  const host = isProcess && systemProperty("hostName")?.replace(/^localhost$/, "");
  return hasOwnSite ? storedBucket() : bucketOf(host ? shareOf(host) : Math.random());
}

function parsePercent(input: number | string): number {
  const percent = Number(/^\s*([\d.]+)\s*%?\s*$/.exec(String(input))?.[1]);
  if (percent <= 100) return percent;
  throw new Error(`"${input}" is not a number from 0 to 100`);
}

function parseTime(input: string): number {
  const text = input.trim().toUpperCase();
  const [, day, time, zone] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/.exec(text) ?? [];
  if (day && !zone)
    throw new Error(
      `"${input}" has no time zone, so each device would read it differently. Write ${day}T${time ?? "00:00"}Z, or give an offset such as +02:00`,
    );
  const at = Date.parse(`${day}T${time}${zone?.replace(/(\d\d)(\d\d)/, "$1:$2")}`);
  // Some engines take 30 February for a day in March.
  if (day && !isNaN(at) && new Date(day).toISOString().startsWith(day)) return at;
  throw new Error(`"${input}" is not a time such as ${EXAMPLE}`);
}

/** Keeps the elements inside it on a share of the devices, for a span of time. */
export const rolloutArbiter = definePlugin({
  name: "RolloutArbiter",
  category: "arbiter",
  options: {
    /** The share of devices, from 0 to 100. Raising it keeps those that are in already. */
    percent: attributeOption<number, number, number>("number", parsePercent, 100),
    /** When it begins to hold: a time with its zone, such as `2027-01-15T00:00Z`. */
    from: attributeOption<string, number>("string", parseTime),
    /** When it lapses, with no new file. */
    until: attributeOption<string, number>("string", parseTime),
    configuration: configurationOption(),
  },
  create({ percent, from = -Infinity, until = Infinity, configuration }): Arbiter {
    // The defaults would put it on every device, for good.
    if (configuration.hasProblems?.()) throw new Error("something in it is wrong, so it holds on no device");
    if (from >= until) throw new Error("from is not before until, so it would never hold");
    const isIn = (): boolean =>
      percent === 100 || (percent > 0 && shared("rolloutBucket", drawBucket) < Math.round((percent * BUCKETS) / 100));
    return {
      isCondition: (time = Date.now()) => time >= from && time < until && isIn(),
      changesAt: (after) => [from, until].find((time) => time > after && time < Infinity),
    };
  },
});
