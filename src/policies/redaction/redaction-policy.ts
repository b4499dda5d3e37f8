import { entryOf, type ErrorRecord, pairsToText, type Value, valueToText } from "../../api/values/value.js";
import type { LogEvent, RewritePolicy } from "../../core/events/log-event.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { attributeOption, type Option, stringOption } from "../../plugins/option.js";
import { regexOption } from "../../plugins/regex-option.js";
import { READY_PATTERNS, type Scrub, scrubberOf } from "./ready-patterns.js";
import { Redactor } from "./redactor.js";

type List = string | readonly string[];

const SECRET_KEYS = "*password, passwd, *secret, *token, *apiKey, *privateKey, *authorization, *cookie";

function listOption(fallback: string): Option<List, string[]> {
  const parse = (list: List): string[] =>
    String(list)
      .split(",")
      .map((item) => item.trim())
      .filter(Boolean);
  return attributeOption<List, string[], string>("string", parse, fallback);
}

function readyPattern(name: string): Scrub {
  const scrub = entryOf(READY_PATTERNS, name.toLowerCase());
  if (scrub) return scrub;
  throw new Error(`"${name}" is not a ready pattern. Use ${Object.keys(READY_PATTERNS).join(", ")}, or give a regex`);
}

/** The message was made of the arguments or the fields, and must lose what they have lost. */
function redactMessage(
  { message, parameters = [], fields = {} }: LogEvent,
  redactor: Redactor,
  hidden: readonly Value[],
): string {
  const swap = (before: string, after: string): void => {
    if (before && before !== after) message = message.replaceAll(before, () => after);
  };
  parameters.forEach((parameter, at) => {
    message = redactor.argument(message, valueToText(parameter));
    if (parameter === hidden[at]) return;
    swap(JSON.stringify(parameter), JSON.stringify(hidden[at]));
    swap(valueToText(parameter), valueToText(hidden[at]));
  });
  for (const [key, field] of Object.entries(fields)) {
    if (!message.includes(`${key}="`)) continue;
    swap(pairsToText({ [key]: field }), pairsToText(redactor.entries({ [key]: field }, "fields")));
  }
  return redactor.text(message);
}

function redact(event: LogEvent, redactor: Redactor): LogEvent {
  const { template, fields, error, callSite } = event;
  const list = (values: readonly Value[] | undefined, path: string): Value[] | undefined =>
    values && Object.values(redactor.entries({ ...(values as object) }, path));
  const parameters = list(event.parameters, "parameters");
  const message = redactMessage(event, redactor, parameters ?? []);
  // In `password={}` only the text around an argument shows that it is a secret.
  const isGone = (text: string): boolean => event.message.split(text).length > message.split(text).length;
  return {
    ...event,
    message,
    template: template && redactor.text(template),
    parameters: parameters?.map((value) =>
      valueToText(value) && isGone(valueToText(value)) ? redactor.rules.replacement : value,
    ),
    fields: fields && redactor.entries(fields, "fields"),
    context: redactor.entries(event.context, "context"),
    contextStack: event.contextStack.map((text) => redactor.text(text)),
    extra: list(event.extra, "extra"),
    error: error && (redactor.entries(error, "error") as ErrorRecord),
    // The caller's own Error cannot be changed, and may hold more than its copy does.
    thrown: undefined,
    callSite: callSite && redactor.text(callSite),
  };
}

/** Hides secrets in every part of an event. A list has commas between, or in code may be an array. */
export const redactionPolicy = definePlugin({
  name: "RedactionPolicy",
  category: "rewritePolicy",
  options: {
    /** Hides the values of these keys, at any depth. Letter case, `-` and `_` are ignored, and `*` is part of a key. */
    keys: listOption(SECRET_KEYS),
    /** Hides the values at these places, such as `fields.user.name`. `*` is one key or index, and `**` any number. */
    paths: listOption(""),
    /** Hides what these find in any text, key or number: any of `token`, `email` and `card`. */
    patterns: listOption("token, email, card"),
    /** Hides what it finds in any text, key or number. */
    regex: regexOption(),
    /** What stands in a secret's place. */
    replacement: stringOption("[REDACTED]"),
  },
  create({ patterns, regex, ...rules }): RewritePolicy {
    const stray = rules.paths.find((path) => !/^(fields|context|error|parameters|extra|\*\*?)\../.test(path));
    if (stray)
      throw new Error(
        `the path "${stray}" must begin with fields, context, error, parameters, extra, * or **, and a dot`,
      );
    const scrubbers = [...(regex ? [scrubberOf(regex)] : []), ...patterns.map(readyPattern)];
    const redactor = new Redactor({ ...rules, scrubbers });
    return { rewrite: (event) => redact(event, redactor) };
  },
});
