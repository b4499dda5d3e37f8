import type { ConsoleMethod, ConsoleStyle } from "../../src/platform.js";
import { writeConsole as write } from "../shared/console.js";

export { unabridged } from "../shared/unabridged.js";

const streamOf = (method: ConsoleMethod): NodeJS.WriteStream =>
  method === "warn" || method === "error" ? process.stderr : process.stdout;

interface Watch {
  /** The lines since the stream was last seen to have passed on everything. */
  behind: number;
  lost: number;
  isClosed: boolean;
}

const watches = new Map<NodeJS.WriteStream, Watch>();

/** With no listener, the error of a pipe whose reader has gone would end the process. */
function watchOf(stream: NodeJS.WriteStream): Watch {
  let watch = watches.get(stream);
  if (!watch) {
    const added = (watch = { behind: 0, lost: 0, isClosed: false as boolean });
    watches.set(stream, added);
    stream.on("error", ({ code }: NodeJS.ErrnoException) => {
      added.lost += added.behind || 1;
      added.behind = 0;
      added.isClosed = code === "EPIPE";
    });
  }
  return watch;
}

export function writeConsole(method: ConsoleMethod, args: readonly unknown[]): void {
  const stream = streamOf(method);
  const watch = watchOf(stream);
  if (watch.isClosed) watch.lost++;
  else {
    if (!stream.writableLength && !stream.errored) watch.behind = 0;
    write(method, args);
    watch.behind++;
  }
}

export function consoleBacklog(): { queued: number; dropped: number } {
  const backlog = { queued: 0, dropped: 0 };
  for (const [stream, { behind, lost }] of watches) {
    backlog.queued += stream.writableLength && behind;
    backlog.dropped += lost;
  }
  return backlog;
}

/** A pipe that is full takes what is written later, and `process.exit()` does not wait for that. */
export async function drainConsole(): Promise<void> {
  const busy = [...watches.keys()].filter((stream) => stream.writableLength);
  await Promise.all(busy.map((stream) => new Promise((resolve) => stream.write("", resolve))));
}

export function consoleStyle(method: ConsoleMethod): ConsoleStyle {
  return streamOf(method).isTTY && !process.env.NO_COLOR ? "ansi" : "none";
}
