import { definePlugin, stringOption } from "logferry";

/** Turns each `#tag` in a message into an entry of the field `tags`. */
export const taggingEventFactory = definePlugin({
  name: "TaggingEventFactory",
  category: "logEventFactory",
  create: () => ({
    createEvent(event) {
      const tags = event.message.match(/(?<=#)\w+/g);
      return tags ? { ...event, fields: { ...event.fields, tags } } : event;
    },
  }),
});

/** Fills `{0}`, `{1}` and so on. */
export const numberedMessageFactory = definePlugin({
  name: "NumberedMessageFactory",
  category: "messageFactory",
  create: () => ({
    newMessage(template, args) {
      let used = 0;
      const text = template.replace(/\{(\d+)\}/g, (placeholder, digits: string) => {
        const index = Number(digits);
        if (index >= args.length) return placeholder;
        used = Math.max(used, index + 1);
        return String(args[index]);
      });
      // The arguments after `parameters` become the event's fields and error.
      return { template, parameters: args.slice(0, used), getFormattedMessage: () => text };
    },
  }),
});

/** Words `traceEntry` and `traceExit` with arrows. */
export const arrowFlowMessageFactory = definePlugin({
  name: "ArrowFlowMessageFactory",
  category: "flowMessageFactory",
  create: () => ({
    entry: ([template = "", ...args]) => [`-> ${template}`, ...args],
    exit: (args) => [args.length ? `<- ${JSON.stringify(args[0])}` : "<-"],
  }),
});

/** Adds the release to every event's context data. The property `logferry.contextDataInjectorRelease` sets it. */
export const releaseInjector = definePlugin({
  name: "ReleaseInjector",
  category: "contextDataInjector",
  options: { release: stringOption("dev") },
  create: ({ release }) => ({ inject: (data) => ({ release, ...data }) }),
});
