// Random logs, faults and restarts, against the promise that every event is delivered or counted as dropped.
import fc from "fast-check";
import { jsonLinesLayout, Level } from "logferry";
import { expect, test, vi } from "vitest";
import { reasonsIn } from "../../support/test-server.js";
import { httpReceipt } from "../../../src/appenders/remote/http-receipt.js";
import { blankEvent } from "../../../src/core/events/create-event.js";
import { framingOf } from "../../../src/delivery/batches/chunk.js";
import { DeliveryManager } from "../../../src/delivery/delivery-manager.js";
import { StoredQueue } from "../../../src/delivery/queues/stored/stored-queue.js";
import { isolateLogging } from "../support/set-up.js";
import { SimulatedDevice } from "../support/simulated-device.js";

const world = vi.hoisted(() => ({ device: undefined, listener: undefined }));

vi.mock("../../../platform/node/index.ts", async (original) => ({
  ...(await original()),
  isProcess: false,
  hasOwnSite: true,
  tryLock: () => world.device.tryLock(),
  onLifecycle: (listener) => ((world.listener = listener), () => undefined),
  writeStash: (key, text) => (
    text === undefined ? world.device.stash.delete(key) : world.device.stash.set(key, text),
    true
  ),
  readStash: (prefix) => [...world.device.stash].filter(([key]) => key.startsWith(prefix)),
}));

isolateLogging();

const layout = jsonLinesLayout();

class Collector {
  mode = "up";
  events = new Map();

  get reportedDrops() {
    expect(reasonsIn([...this.events.values()])).not.toHaveProperty("unknown");
    return [...this.events.values()].reduce((sum, { fields }) => sum + (fields?.dropped ?? 0), 0);
  }

  async answer(records, tab) {
    const { mode } = this;
    if (tab.isDead || mode === "hang") return new Promise(() => undefined);
    const status = { down: 0, overloaded: 503, refusing: 400, small: records.length > 3 ? 413 : 204 }[mode] ?? 204;
    if (status === 204)
      for (const event of records.map((record) => JSON.parse(record))) this.events.set(event.id, event);
    await new Promise((resolve) => setTimeout(resolve, 20));
    if (tab.isDead) return new Promise(() => undefined);
    if (!status || mode === "losing answers") throw new Error("network");
    return httpReceipt({ status }, records.length, {});
  }
}

function openTab(collector, maxBytes) {
  const tab = { isDead: false };
  const open = (...given) => new StoredQueue(world.device.storeFor(tab), ...given, false);
  const settings = {
    label: "collector",
    layout,
    framing: framingOf(layout),
    queue: { maxBytes, maxAgeMs: 86_400_000, open },
    transport: { send: ({ records }) => collector.answer(records, tab) },
    batch: { events: 20, bytes: 10_000 },
    batchDelayMs: 1000,
    timeoutMs: 10_000,
    flushLevel: Level.ERROR,
  };
  tab.manager = new DeliveryManager("destination", settings);
  tab.tell = world.listener;
  tab.manager.configure(settings);
  return tab;
}

async function run({ steps, hasLocks, maxBytes }) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  globalThis[Symbol.for("logferry")].keepalive.bytesInFlight = 0;
  const device = (world.device = Object.assign(new SimulatedDevice(), { hasLocks }));
  const collector = new Collector();
  const tabs = [openTab(collector, maxBytes), openTab(collector, maxBytes)];
  const logged = [];
  let hasStorageFailed = false;
  for (const { action, tab: at, count, mode, fault, ms } of steps) {
    const tab = tabs[at];
    if (action === "log") {
      for (let made = 0; made < count; made++) {
        const event = blankEvent(made % 9 ? Level.INFO : Level.ERROR, "app");
        logged.push(event.id);
        tab.manager.append(event);
      }
    } else if (action === "collector") collector.mode = mode;
    else if (action === "storage") hasStorageFailed ||= (device.fault = fault) !== "none";
    else if (action === "suspend") tab.tell("suspending");
    else if (action === "close" || action === "crash") {
      // A crash loses what storage has not taken: that is the stated window, so the model stays out of it.
      if (action === "crash" && !hasStorageFailed) await vi.advanceTimersByTimeAsync(500);
      else tab.tell("closing");
      await Promise.resolve();
      tab.isDead = true;
      device.isLocked = false;
      tabs[at] = openTab(collector, maxBytes);
    }
    await vi.advanceTimersByTimeAsync(ms);
    if (action === "suspend") tab.tell("resumed");
  }

  collector.mode = "up";
  device.fault = "none";
  await vi.advanceTimersByTimeAsync(400_000);
  const missing = logged.filter((id) => !collector.events.has(id)).length;
  const queued = tabs.map(({ manager }) => manager.counts.queued);
  vi.clearAllTimers();
  return { missing, reportedDrops: collector.reportedDrops, queued, left: device.data.size + device.stash.size };
}

const scenario = (modes, faults, maxBytes) =>
  fc.record({
    hasLocks: fc.boolean(),
    maxBytes: fc.constant(maxBytes),
    steps: fc.array(
      fc.record({
        action: fc.constantFrom("log", "log", "log", "collector", "collector", "storage", "suspend", "close", "crash"),
        tab: fc.nat(1),
        count: fc.integer({ min: 1, max: 60 }),
        mode: fc.constantFrom("up", "down", "overloaded", "hang", "losing answers", "small", ...modes),
        fault: fc.constantFrom("none", ...faults),
        ms: fc.constantFrom(0, 1, 3, 15, 1100, 13_000),
      }),
      { maxLength: 25, size: "max" },
    ),
  });

const options = { seed: 20_261_221, numRuns: Number(process.env.MODEL_RUNS ?? 120) };

test(
  "with room in the queue, every event arrives and none is counted as dropped",
  () =>
    fc.assert(
      fc.asyncProperty(scenario([], ["denied", "full"], 1_000_000), async (given) => {
        expect(await run(given)).toEqual({ missing: 0, reportedDrops: 0, queued: [0, 0], left: 0 });
      }),
      options,
    ),
  600_000,
);

test(
  "with a small queue and refusals, the collector is told of every event that it did not get",
  () =>
    fc.assert(
      fc.asyncProperty(scenario(["refusing"], ["denied", "full"], 6000), async (given) => {
        const { missing, reportedDrops, ...rest } = await run(given);
        expect(reportedDrops).toBeGreaterThanOrEqual(missing);
        expect(rest).toEqual({ queued: [0, 0], left: 0 });
      }),
      options,
    ),
  600_000,
);
