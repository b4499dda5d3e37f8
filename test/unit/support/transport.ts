import { configure, defineDeliveringAppender, nameOption } from "logferry";
import { reasonsIn } from "../../support/test-server.js";

/** A destination in this process, behind a transport of a user's. `answer` gives each batch's receipt. */
export class Inbox {
  batches = [];
  events = [];
  closings = 0;
  answer = (): unknown => ({ outcome: "delivered" });

  readonly plugin = defineDeliveringAppender({
    name: "Inbox",
    options: { topic: nameOption("logs") },
    create: ({ topic }) => ({
      destination: topic,
      send: async (batch, signal) => {
        const events = batch.records.map((record) => (typeof record === "string" ? JSON.parse(record) : record));
        this.batches.push({ ...batch, topic, events, signal, at: performance.now() });
        const receipt = await this.answer(events, signal);
        if (receipt?.outcome === "delivered") this.events.push(...events);
        return receipt;
      },
      close: () => void this.closings++,
    }),
  });

  get messages() {
    return this.events.filter(({ logger }) => logger !== "logferry").map(({ message }) => message);
  }

  get reportedDrops() {
    return this.events.reduce((sum, { logger, fields }) => sum + (logger === "logferry" ? fields.dropped : 0), 0);
  }

  get reportedReasons() {
    return reasonsIn(this.events);
  }

  configure(options = {}) {
    const appender = this.plugin(options);
    configure({ root: { level: "info", appenders: [appender] } });
    return appender;
  }
}

export const never = () => new Promise(() => undefined);
