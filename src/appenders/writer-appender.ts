import type { Appender } from "../core/appending/appender.js";
import { isPromise } from "../core/safety/is-promise.js";
import type { Formatted, Layout } from "../core/appending/layout.js";
import { messageLines } from "../layouts/message-lines.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { codeOption, elementOption, required } from "../plugins/option.js";

/** The output is text or bytes, as the layout gives it. Typed as both, it suits a function that takes either. */
type Write = (output: string & Uint8Array) => unknown;

/** Gives each formatted event to a function, and also the layout's header, separator and footer. */
export const writerAppender = definePlugin({
  name: "Writer",
  category: "appender",
  options: {
    /** If it returns a promise, `flush` waits for it, and a rejection counts the event as dropped. */
    write: required(codeOption<Write>()),
    /** Without one: the message, any error, and a line end. */
    layout: elementOption<Layout>("layout"),
  },
  create({ write, layout = messageLines }): Appender {
    if (typeof write !== "function") throw new Error("write must be a function");
    const pending = new Set<Promise<unknown>>();
    let separator: string | undefined;
    const flush = async (): Promise<void> => {
      await Promise.allSettled(pending);
    };
    /** If `write` is asynchronous, this gives its promise. */
    const send = (piece: Formatted | undefined): Promise<unknown> | undefined => {
      const result = piece === undefined ? piece : write(piece as string & Uint8Array);
      return isPromise(result) ? track(result) : undefined;
    };
    const track = (writing: PromiseLike<unknown>): Promise<unknown> => {
      const tracked: Promise<unknown> = Promise.resolve(writing).finally(() => pending.delete(tracked));
      pending.add(tracked);
      return tracked;
    };

    return {
      layout,
      flushesItself: true,
      start() {
        separator = undefined;
        return send(layout.header) as Promise<void> | undefined;
      },
      append(event) {
        const output = layout.format(event);
        const separated = send(separator);
        const sent = send(output);
        separator = layout.separator;
        return (separated ? Promise.all([separated, sent]) : sent) as Promise<void> | undefined;
      },
      flush,
      async stop() {
        await Promise.all([send(layout.footer), flush()]);
      },
    };
  },
});
