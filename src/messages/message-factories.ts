import type { Message, MessageFactory } from "../api/message.js";
import { fillPlaceholders, parameterizedMessage, takeParameters } from "../api/parameterized-message.js";
import { piecesOf } from "../api/template.js";
import type { Value } from "../api/values/value.js";
import { standardFlowMessages } from "../core/events/flow.js";
import { definePlugin } from "../plugins/define-plugin.js";

/** Fills `{}` placeholders. It is the default. */
export const parameterizedMessageFactory = definePlugin({
  name: "ParameterizedMessageFactory",
  category: "messageFactory",
  create: (): MessageFactory => ({ newMessage: parameterizedMessage }),
});

/** Fills `{}` placeholders, using one message object again and again. It saves nothing over the default. */
export const reusableMessageFactory = definePlugin({
  name: "ReusableMessageFactory",
  category: "messageFactory",
  create(): MessageFactory {
    let text = "";
    const message = { template: "", parameters: [] as Value[], getFormattedMessage: () => text };
    return {
      newMessage(template, args): Message {
        const pieces = args.length ? piecesOf(template) : [template];
        // An argument's toString may log, so the message is touched only afterwards.
        const parameters = takeParameters(pieces, args, 0);
        text = fillPlaceholders(pieces, parameters);
        message.template = template;
        message.parameters = parameters;
        return message;
      },
    };
  },
});

/** Words flow events as `Enter …` and `Exit with(…)`. It is the default. */
export const defaultFlowMessageFactory = definePlugin({
  name: "DefaultFlowMessageFactory",
  category: "flowMessageFactory",
  create: () => standardFlowMessages,
});
