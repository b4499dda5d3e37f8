// The main thread's work in Chromium while events are logged, stored in IndexedDB, and drained to a collector.
import { withDurablePage } from "./durable-page.mjs";
import { tasksDuring } from "./main-thread.mjs";
import { median, printTable, samplesOf } from "./measuring.mjs";

const EVENTS = 10_000;
const RUNS = 5;

async function measure(perTask, { server, open }) {
  const page = await open();
  // A browser that has just started is busy with itself.
  await page.waitForTimeout(2000);
  const tasks = await tasksDuring(page, () =>
    page.evaluate(`(async () => {
      Logferry.releaseDelivery();
      for (let at = 1; at <= ${EVENTS}; at++) {
        log.info("Priced item {}", at, { sku: "sku-" + at, padding: "x".repeat(50) });
        if (at % ${perTask} === 0) await scheduler.postTask(() => undefined);
      }
      await Logferry.flush({ timeout: 120_000 });
    })()`),
  );
  await page.context().close();
  if (server.events.length !== EVENTS) throw new Error(`${server.events.length} of ${EVENTS} events arrived`);
  return {
    microseconds: tasks.reduce((sum, { tdur = 0 }) => sum + tdur, 0) / EVENTS,
    longestMs: Math.max(...tasks.map(({ dur }) => dur)) / 1000,
  };
}

const rows = [];
for (const perTask of [1, 100, 1000, EVENTS]) {
  const runs = await samplesOf(RUNS, () => withDurablePage("chromium", (given) => measure(perTask, given)));
  rows.push({
    "events logged in each task": perTask,
    "main-thread µs an event": median(runs.map((run) => run.microseconds)),
    "longest task, ms: median": median(runs.map((run) => run.longestMs)),
    [`worst of ${RUNS} runs`]: Math.max(...runs.map((run) => run.longestMs)),
  });
}
printTable(`Chromium: storing and draining ${EVENTS} events`, rows);
