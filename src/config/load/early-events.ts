import { Level } from "../../api/level.js";
import { consoleAppender } from "../../appenders/console-appender.js";
import { momentNow } from "../../capture/moment.js";
import { type Appender, NO_COUNTS } from "../../core/appending/appender.js";
import { countLoss, losses } from "../../core/safety/losses.js";
import { Configuration } from "../../core/hierarchy/configuration.js";
import type { EventFactories } from "../../core/events/create-event.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { LoggerConfig } from "../../core/hierarchy/logger-config.js";
import type { LoggerContext } from "../../core/contexts/logger-context.js";
import { readArguments } from "../../core/events/read-arguments.js";
import { consent, type Deliverer } from "../../core/consent/consent.js";
import { isWanted } from "./held-event.js";
import { reportDrops } from "./report-drops.js";
import { takeRoom } from "./room.js";
import { addTo, type Tally } from "./tally.js";

const holders = new WeakMap<Configuration, EarlyEvents>();

/** Holds the events that are logged before a context's first configuration, and replays them under it. */
export class EarlyEvents {
  /** Called for each event that is held. */
  onEvent?: () => void;
  /** Called as they are replayed. */
  onReplay?: () => void;
  readonly configuration: Configuration;
  readonly events: LogEvent[] = [];
  readonly #taken: number[] = [];
  /** The arguments of calls below INFO whose message is a function, which is called only if the event is logged. */
  readonly deferred = new WeakMap<object, readonly unknown[]>();
  /** The events that found no room. */
  readonly overflow: Tally = new Map();
  #console?: Appender;

  constructor(
    readonly context: LoggerContext,
    readonly factories: EventFactories,
  ) {
    const waiting: Deliverer = {
      counts: NO_COUNTS,
      resume: () => undefined,
      discard: () => {
        losses.count += this.events.splice(0).length;
        this.overflow.clear();
      },
      // Their owner is not known yet.
      erase: () => this.events.splice(0).length,
    };
    consent.deliverers.add(waiting);
    const holder: Appender = {
      // The layouts are not known yet, and one of them may ask.
      needsLocation: true,
      append: (event) => {
        this.#hold(event);
      },
      getCounts: () => ({ ...NO_COUNTS, queued: this.events.length }),
    };
    const replayHeldEvents = (): void => {
      consent.deliverers.delete(waiting);
      this.onReplay?.();
      this.#replay();
    };
    this.configuration = new Configuration({
      ...factories,
      loggers: [new LoggerConfig("", { level: Level.ALL, appenders: [holder] })],
      defer: (event, args) => {
        const isDeferred = typeof args[0] === "function" && !event.level.isAtLeast(Level.INFO);
        if (isDeferred) this.deferred.set(event, args);
        return isDeferred;
      },
      replayHeldEvents,
      handOver: replayHeldEvents,
    });
  }

  /** For a file that is out of reach for now: errors go to the console too, and only INFO and above are still held. */
  showErrors(): void {
    if (this.#console) return;
    const appender = (this.#console = consoleAppender());
    for (const event of this.events) if (event.level.isAtLeast(Level.ERROR)) void appender.append(event);
    if (this.context.configuration === this.configuration) this.context.setLevel("", Level.INFO);
  }

  #hold(event: LogEvent): void {
    if (event.level.isAtLeast(Level.ERROR)) void this.#console?.append(event);
    if (takeRoom(this.#taken, event.level))
      this.events.push(Object.assign(event, { moment: event.moment ?? momentNow() }));
    else this.#drop(event);
    this.onEvent?.();
  }

  #drop({ level, logger }: LogEvent): void {
    countLoss("Too many events were logged before the configuration loaded. Some are dropped.");
    addTo(this.overflow, level.name, logger);
  }

  #replay(): void {
    const { context } = this;
    if (!context.configuration) {
      this.showErrors();
      const lost = this.events.filter(({ level }) => !level.isAtLeast(Level.ERROR)).length;
      if (lost) countLoss(`${lost} events are dropped: logging was shut down before its configuration loaded.`, lost);
    }
    for (const held of this.events.splice(0)) {
      if (!isWanted(held, context.configuration)) continue;
      const args = this.deferred.get(held);
      if (args && !context.getSink(held.logger)?.isEnabled(held.level, held.marker, held.context)) continue;
      const event = { ...held };
      if (args) readArguments(event, args, this.factories.messageFactory);
      context.logEvent(event);
    }
    if (context.configuration) reportDrops(context.configuration, this.overflow);
  }
}

/** What holds a context's events, from now on if nothing did. Undefined if it has a configuration. */
export function earlyEventsIn(context: LoggerContext, factories: EventFactories): EarlyEvents | undefined {
  if (context.configuration) return holders.get(context.configuration);
  const early = new EarlyEvents(context, factories);
  holders.set(early.configuration, early);
  context.setConfiguration(early.configuration);
  return early;
}
