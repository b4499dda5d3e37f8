import { type Capture, definePlugin, Level, stringOption } from "logferry";

/** The application's own events. */
export const bus = new EventTarget();

/** Logs each `job` event of the bus at DEBUG, and each `failure` at ERROR. */
export const busCapture = definePlugin({
  name: "BusCapture",
  category: "capture",
  options: { logger: stringOption("bus") },
  create({ logger }): Capture {
    let listening: AbortController | undefined;
    return {
      start(sinkFor) {
        const { signal } = (listening = new AbortController());
        const log = (level: Level) => (event: Event) => sinkFor(logger)?.log({ level, args: [`Saw a ${event.type}`] });
        bus.addEventListener("job", log(Level.DEBUG), { signal });
        bus.addEventListener("failure", log(Level.ERROR), { signal });
      },
      stop: () => listening?.abort(),
    };
  },
});
