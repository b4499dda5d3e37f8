// On Workers, timers and sends die with their request. So a request waits for the appenders that it logged to.
import { reasonOf } from "../../api/status.js";
import { monotonicNow, waitUntil } from "../../platform.js";
import { consumers, withoutStalling } from "../safety/consumer.js";
import { isPromise } from "../safety/is-promise.js";
import { countLoss } from "../safety/losses.js";
import { sleep } from "../safety/time-limit.js";
import type { Appender } from "./appender.js";

/** As Fetch's `batchDelay`, so that an appender which gathers events makes few subrequests. */
const GATHER_MS = 1000;
/** A request may go on for 30 seconds after its response. */
const LIMIT_MS = 20_000;
/** A queue's batch is acknowledged only after this wait. */
const CONSUMER_LIMIT_MS = 2000;
const POLL_MS = 50;
/** Each has a timer, of the 10,000 that a Worker may have. Further ones share the latest wait. */
const MAX_WAITERS = 250;

/** The events that one call of `flush` will cover. Requests share it, and poll it, since any of them may die. */
interface Round {
  readonly dueAt: number;
  waiters: number;
  /** The events for which `append` gave no promise. */
  unflushed: number;
  /** The promises of `append` that have not settled. */
  unsettled: number;
  hasWaiterThisTurn?: boolean;
  latestWait?: Promise<void>;
  isStarted?: boolean;
  isFlushed?: boolean;
}

const rounds = new WeakMap<Appender, Round>();

const needsFlush = (appender: Appender): boolean => !!appender.flush && !appender.flushesItself;

function giveUp(appender: Appender, round: Round, cause: string, unsettled = 0): void {
  // An appender with counts keeps its own account.
  const events = appender.getCounts ? 0 : round.unflushed + unsettled;
  round.isFlushed = true;
  round.unflushed = 0;
  round.unsettled -= unsettled;
  countLoss(`Appender ${appender.name ?? "without a name"} did not finish in its request: ${cause}`, events);
}

async function flush(appender: Appender, round: Round, timeoutMs: number): Promise<void> {
  if (round.isStarted) return;
  round.isStarted = true;
  try {
    if (needsFlush(appender)) await appender.flush?.(timeoutMs);
    round.unflushed = 0;
    round.isFlushed = true;
  } catch (thrown) {
    // A promise of `append` that rejects is counted by itself.
    giveUp(appender, round, reasonOf(thrown));
  }
}

async function waitFor(appender: Appender, round: Round): Promise<void> {
  if (needsFlush(appender)) await withoutStalling(sleep(round.dueAt - monotonicNow()));
  const limitMs = consumers.current?.() ? CONSUMER_LIMIT_MS : LIMIT_MS;
  const deadline = monotonicNow() + limitMs;
  const isBusy = (): boolean => !round.isFlushed || round.unsettled > 0;
  await Promise.race([flush(appender, round, limitMs), sleep(0)]);
  while (isBusy() && monotonicNow() < Math.max(deadline, (consumers.current?.()?.endsAt ?? 0) + limitMs))
    await sleep(POLL_MS);
  if (isBusy()) giveUp(appender, round, `it took over ${limitMs} ms`, round.unsettled);
}

function keepOpen(appender: Appender, result: unknown): void {
  if (!needsFlush(appender) && !isPromise(result)) return;
  const open = rounds.get(appender);
  const round =
    open && !open.isStarted ? open : { dueAt: monotonicNow() + GATHER_MS, waiters: 0, unflushed: 0, unsettled: 0 };
  rounds.set(appender, round);
  if (isPromise(result)) {
    const settle = (): number => (round.unsettled = Math.max(0, round.unsettled - 1));
    round.unsettled++;
    result.then(settle, settle);
  } else round.unflushed++;
  round.hasWaiterThisTurn ||= waitUntil?.(() => {
    round.hasWaiterThisTurn = false;
    const isCrowded = ++round.waiters > MAX_WAITERS && monotonicNow() <= round.dueAt;
    return (round.latestWait = (isCrowded && round.latestWait) || waitFor(appender, round));
  });
}

/** Takes what `append` returned. Undefined where work outlives a request. */
export const keepRequestOpen = waitUntil && keepOpen;
