import type { Appender } from "../../core/appending/appender.js";
import { parentPort } from "../../platform.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { booleanOption, codeOption } from "../../plugins/option.js";
import { urlOption } from "../../plugins/url-option.js";
import { toWire } from "./wire-event.js";

/** Forwards events to another realm, which takes them in with `receiveEvents`. */
export const messagePortAppender = definePlugin({
  name: "MessagePort",
  category: "appender",
  options: {
    /** Anything with `postMessage`. Without one, a worker or a frame posts to the page that made it. */
    port: codeOption<{ postMessage(message: unknown): void }>(),
    /** The origin of a frame's page, if not the frame's own. */
    targetOrigin: urlOption(),
    /** Records where each event was logged, for the other realm's layouts. */
    includeLocation: booleanOption(false),
  },
  create({ targetOrigin, includeLocation, port = parentPort(targetOrigin) }): Appender {
    if (!port) throw new Error("this is neither a frame nor a worker, so it needs a port");
    return {
      needsLocation: includeLocation,
      append(event) {
        port.postMessage(toWire(event));
      },
    };
  },
});
