// The one place where delivery asks what its host is. A build keeps only its own driver.
import { hasOwnSite, isProcess, waitUntil } from "../../platform.js";
import type { Delivery, Driver } from "./driver.js";
import { pageDriver } from "./page-driver.js";
import { processDriver } from "./process-driver.js";
import { requestDriver } from "./request-driver.js";

export const createDriver = (delivery: Delivery): Driver =>
  hasOwnSite
    ? pageDriver(delivery)
    : isProcess
      ? processDriver(delivery)
      : requestDriver(delivery, waitUntil as NonNullable<typeof waitUntil>);

/** Whether a timer fires though nothing is being logged or served. In this form the build makes a constant of it. */
export const hasLastingTimers = waitUntil ? false : true;

/** Only a server has callers who await a receipt. */
export const mayAwaitReceipts = !hasOwnSite;
