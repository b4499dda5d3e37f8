// The parts of the contract that only a process has.
import type * as Platform from "../../src/platform.js";

export const processId = undefined;
export const systemProperty: typeof Platform.systemProperty = (name) =>
  name === "hostName" ? ((globalThis as Partial<typeof globalThis>).location?.hostname ?? "localhost") : undefined;
export const consoleBacklog: typeof Platform.consoleBacklog = () => ({ queued: 0, dropped: 0 });
export const drainConsole: typeof Platform.drainConsole = () => undefined;
/** These builds leave out all that would use it. */
export const disk = undefined as never as Platform.Disk;
