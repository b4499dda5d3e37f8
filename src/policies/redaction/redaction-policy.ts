import { entryOf } from "../../api/values/value.js";
import type { RewritePolicy } from "../../core/events/log-event.js";
import type { SecretHash } from "../../plugins/categories.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { attributeOption, elementOption, type Option, stringOption } from "../../plugins/option.js";
import { regexOption } from "../../plugins/regex-option.js";
import type { Finder } from "./finder.js";
import { Marks } from "./marks.js";
import { READY_PATTERNS } from "./ready-patterns.js";
import { redact } from "./redact-event.js";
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

function readyPattern(name: string): readonly Finder[] {
  const finders = entryOf(READY_PATTERNS, name.toLowerCase());
  if (finders) return finders;
  throw new Error(`"${name}" is not a ready pattern. Use ${Object.keys(READY_PATTERNS).join(", ")}, or give a regex`);
}

/** Hides secrets in every part of an event. A list has commas between, or in code may be an array. */
export const redactionPolicy = definePlugin({
  name: "RedactionPolicy",
  category: "rewritePolicy",
  options: {
    /** Hides the values of these keys, at any depth. Case, `-` and `_` are ignored. With a leading `*` it is found among a key's words. */
    keys: listOption(SECRET_KEYS),
    /** Hides the values at these places, such as `fields.user.name`. `*` is one key or index, and `**` any number. */
    paths: listOption(""),
    /** Hides what these find in any text, key or number: any of `token`, `email` and `card`. */
    patterns: listOption("token, email, card"),
    /** Hides what it finds in any text, key or number. */
    regex: regexOption(),
    /** What stands in a secret's place. */
    replacement: stringOption("[REDACTED]"),
    /** Writes a secret's hash in its place, instead of `replacement`. */
    hash: elementOption<SecretHash>("secretHash"),
  },
  create({ patterns, replacement, hash, ...rules }): RewritePolicy {
    // A space in a comma's place would make one path that hides nothing.
    rules.paths = rules.paths.flatMap((path) => path.split(/\s+(?=(?:fields|context|error|parameters|extra|\*+)\.)/));
    const stray = rules.paths.find((path) => !/^(fields|context|error|parameters|extra|\*\*?)\../.test(path));
    if (stray)
      throw new Error(
        `the path "${stray}" must begin with fields, context, error, parameters, extra, * or **, and a dot`,
      );
    const marks = new Marks(replacement, hash);
    const redactor = new Redactor({ ...rules, patterns: patterns.flatMap(readyPattern), marks });
    return { rewrite: (event) => redact(event, redactor) };
  },
});
