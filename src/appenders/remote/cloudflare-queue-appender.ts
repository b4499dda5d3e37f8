import type { Formatted } from "../../core/appending/layout.js";
import { byteLength } from "../../delivery/batches/chunk.js";
import { defineDeliveringAppender } from "../delivering/define-delivering-appender.js";
import { ownQueues } from "../../delivery/sending/own-queues.js";
import { bindingOption } from "../../plugins/binding-option.js";
import { required } from "../../plugins/option.js";

// Cloudflare allows 128,000 bytes in a message and 256,000 in a batch, and adds about 100 of its own to each message.
const MAX_MESSAGES = 100;
const MAX_MESSAGE_BYTES = 127_000;
const MAX_BATCH_BYTES = 240_000;

/** What is used of a Worker's queue binding. */
export interface QueueBinding {
  sendBatch(messages: { body: unknown; contentType: "json" | "text" | "bytes" }[]): Promise<unknown>;
}

function messageOf(record: Formatted, isJson: boolean): Parameters<QueueBinding["sendBatch"]>[0][number] {
  if (typeof record !== "string") return { body: record, contentType: "bytes" };
  return isJson ? { body: JSON.parse(record), contentType: "json" } : { body: record, contentType: "text" };
}

/** Writes each event as one message to a Cloudflare Queue. With a JSON layout, its consumer receives objects. */
export const cloudflareQueueAppender = defineDeliveringAppender({
  name: "CloudflareQueue",
  options: {
    /** The queue's binding: its name, or in code the binding itself. */
    binding: required(bindingOption<QueueBinding>("sendBatch")),
  },
  create: ({ binding }) => ({
    destination: "a Cloudflare Queue",
    maxEvents: MAX_MESSAGES,
    maxBytes: MAX_BATCH_BYTES,
    async send({ records, contentType }) {
      if (records.some((record) => byteLength(record) > MAX_MESSAGE_BYTES))
        return { outcome: "too-large", isFinal: true, reason: "a message is over Cloudflare's limit of 128 KB" };
      const messages = records.map((record) => messageOf(record, contentType.includes("json")));
      ownQueues?.noteWritten(binding, messages[0]?.body);
      await binding.sendBatch(messages);
      return { outcome: "delivered" };
    },
    isFedBack: () => !!ownQueues?.isConsuming(binding),
  }),
});
