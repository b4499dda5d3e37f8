import { definePlugin } from "../../plugins/define-plugin.js";
import { booleanOption, nameOption } from "../../plugins/option.js";
import { durationOption, sizeOption } from "../../plugins/quantity-options.js";
import { createIndexedDbQueue } from "./stored/create-queue.js";

/** Keeps events in IndexedDB until they are delivered, by this tab, another, or a later visit. */
export const indexedDbQueue = definePlugin({
  name: "IndexedDbQueue",
  category: "queue",
  options: {
    /** Beyond it the oldest events are dropped, and counted. Each further open tab can add a tenth for a moment. */
    maxSize: sizeOption("20MB"),
    /** Older events are dropped, and counted. */
    maxAge: durationOption("7d"),
    /** Identifies the queue in place of its appender's URL, so that the backlog follows when the URL changes. */
    name: nameOption(),
    /** Asks for a Background Sync when events are left undelivered. The service worker calls `deliverOnSync`. */
    backgroundSync: booleanOption(false),
    /** How long a visible page's run of events below ERROR may gather before it is stored. A crash loses that much. */
    writeDelay: durationOption("250ms", 0),
  },
  create: createIndexedDbQueue,
});
