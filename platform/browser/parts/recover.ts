import { getLevel } from "../../../src/api/level.js";
import { getMarker, type Marker } from "../../../src/api/marker.js";
import { fromWire } from "../../../src/appenders/forwarding/wire-event.js";
import { type HeldEvent, isWanted } from "../../../src/config/load/held-event.js";
import { reportDrops } from "../../../src/config/load/report-drops.js";
import { addTo, type Tally } from "../../../src/config/load/tally.js";
import type { LoggerContext } from "../../../src/core/contexts/logger-context.js";
import type { LogEvent } from "../../../src/core/events/log-event.js";
import type { Configuration } from "../../../src/core/hierarchy/configuration.js";
import { attempt } from "../../../src/core/safety/attempt.js";
import { countLoss } from "../../../src/core/safety/losses.js";
import { OWNER_KEY_PREFIX, stashTagIn } from "../../../src/core/consent/owner-tag.js";
import { ownerships } from "../../../src/core/consent/owners.js";
import { mayStore, whenStorable } from "../../../src/core/consent/storage-hold.js";
import type { HeldCall } from "../loader/held-calls.js";
import { isExpired, isOurs, ownerTag, stash, STASH_PREFIX } from "../loader/stash.js";
import { ownScript } from "../script/own-script.js";
import { readStash, writeStash } from "../storage/stash.js";
import { eventOfCall } from "./event-of-call.js";

/** Undoes what the stash's `encode` did. */
function decode(_: string, value: unknown): unknown {
  const { "logferry.was": kind, ...rest } = Object(value) as Record<string, unknown>;
  if (kind === "marker") return getMarker(String(rest.name)).addParents(...(rest.parents as Marker[]));
  if (Array.isArray(kind)) return Object.assign(Object.create({ toString: () => String(kind[0]) }) as object, rest);
  if (kind !== "error") return value;
  const { code, ...hidden } = rest;
  const error = Object.assign(new Error(), code !== undefined && { code });
  for (const [key, value] of Object.entries({ stack: undefined, ...hidden }))
    Object.defineProperty(error, key, { value });
  return error;
}

function eventIn(
  line: string,
  realm: string,
  configuration: Configuration,
  isRecovered: boolean,
): HeldEvent | undefined {
  try {
    const item = JSON.parse(line, decode) as HeldCall & { args?: unknown };
    const { name, intLevel } = item.level;
    const id = `${realm}-${item.sequence}`;
    // This checks the level, the logger and the time of a call too.
    const checked = fromWire({ logferry: { message: "", ...item, id, level: name, intLevel } }) as LogEvent;
    const args = (item.args as unknown[] | undefined)?.filter((value, at) => !item.capturedAs || !at || value);
    // An injector would add what is true now, and was not then.
    const factories = { ...configuration.parts, contextDataInjector: undefined };
    const event = args ? eventOfCall({ ...item, args, level: getLevel(name) }, factories) : checked;
    return { ...event, id, moment: item.moment, capturedAs: item.capturedAs, thrown: undefined, isRecovered };
  } catch {
    // It stays in the tally, and so is counted.
    return undefined;
  }
}

function tallyIn(line = ""): Tally {
  try {
    return new Map((JSON.parse(line) as [unknown, unknown][]).map(([kind, count]) => [String(kind), Number(count)]));
  } catch {
    return new Map();
  }
}

/** Notes the key that every owner is read from, so that the loader can tell whose a stash is. Gives the current tag. */
function noteOwnerKey(): number | undefined {
  const keys = new Set(
    [...ownerships().values()].map(({ source }) => /^\${storage:([^:${}]+)(:-[^${}]*)?}$/.exec(source.text ?? "")?.[1]),
  );
  const [key] = keys.size === 1 && ownScript?.dataset.stash !== "false" ? keys : [];
  return writeStash(OWNER_KEY_PREFIX + stash.files, key) ? attempt("The stash", ownerTag) : undefined;
}

/** Logs what earlier visits stashed, under the levels, filters and policies that are in force. */
export function recover(context: LoggerContext): void {
  const { configuration } = context;
  if (!configuration) return;
  if (!mayStore()) {
    // Taken into memory now, they would end with this page.
    void whenStorable().then(recover.bind(undefined, context));
    return;
  }
  const current = noteOwnerKey();
  for (const [key, text] of readStash(STASH_PREFIX).sort()) {
    const tag = current === undefined ? current : stashTagIn(text);
    // Another owner's waits for their return.
    if (!(isOurs(key) && (tag ?? current) === current) && !isExpired(key)) continue;
    const [counts, ...lines] = text.split("\n");
    const missing = tallyIn(counts);
    const events = isExpired(key)
      ? []
      : lines.flatMap((line) => eventIn(line, key.split(" ")[2] ?? "", configuration, tag === undefined) ?? []);
    for (const event of events.sort((a, b) => a.sequence - b.sequence)) {
      addTo(missing, event.level.name, event.logger, -1);
      if (isWanted(event, configuration)) context.logEvent(event);
    }
    const lost = reportDrops(configuration, missing);
    if (lost)
      countLoss(`${lost} events of a visit that ended before its configuration loaded could not be kept.`, lost);
    writeStash(key, undefined);
  }
}
