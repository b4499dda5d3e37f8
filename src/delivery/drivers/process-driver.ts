// What delivery does as its process falls idle, fails or exits.
import { TimerScheduler } from "../schedulers/timer-scheduler.js";
import type { Delivery, Driver } from "./driver.js";
import { ExitFlush } from "./exit-flush.js";

export function processDriver(delivery: Delivery): Driver {
  const { sender } = delivery;
  const { queue } = sender;
  const exitFlush = new ExitFlush(sender, (timeoutMs) => delivery.flush(timeoutMs));
  return {
    scheduler: new TimerScheduler(sender),
    onWritten(writer) {
      // A process can end between two microtasks.
      if (queue.store) writer.seal();
    },
    onQueued() {
      exitFlush.onEvents();
    },
    onLifecycle(event) {
      if (event === "idle") void exitFlush.run();
      else if (event === "failing") delivery.seal();
      else if (queue.isDurable) {
        delivery.seal();
        queue.close?.();
      } else if (delivery.counts.queued) delivery.warnOfLeftovers();
    },
  };
}
