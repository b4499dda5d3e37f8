import { numberText } from "../api/values/number-text.js";
import type { Values } from "../api/values/value.js";
import { escapesSlowly } from "../platform.js";

// eslint-disable-next-line no-control-regex -- these are what JSON escapes
const NEEDS_ESCAPING = /["\\\0-\x1f\ud800-\udfff]/;
const PLAIN_LINES = /^[\n !#-[\]-\ud7ff]*$/;
const MAX_KEYS = 1000;
const LONGEST_KEPT_KEY = 100;

/** Up to this length, looking at each character is quicker than starting a regular expression. */
const SHORT_TEXT = 12;
const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const FIRST_SURROGATE = 0xd800;

function isPlain(text: string): boolean {
  if (text.length > SHORT_TEXT) return !NEEDS_ESCAPING.test(text);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < SPACE || code === QUOTE || code === BACKSLASH || code >= FIRST_SURROGATE) return false;
  }
  return true;
}

/** An error that is thrown in a loop has the same stack each time. */
let latest = { text: "", escaped: "" };

/** `text` as it reads between the quotes of a JSON string. */
export function escaped(text: string): string {
  if (isPlain(text)) return text;
  if (text !== latest.text)
    latest = {
      text,
      escaped: escapesSlowly && PLAIN_LINES.test(text) ? text.replace(/\n/g, "\\n") : JSON.stringify(text).slice(1, -1),
    };
  return latest.escaped;
}

/** Joining gives a string in one piece. With +, every line that used it would gather its parts again. */
export const inOnePiece = (...parts: string[]): string => parts.join("");

/** What stands between a key's value and the one before it, by whether each of them is a string. */
type Joints = Record<"first" | "afterText" | "afterOther", { readonly toText: string; readonly toOther: string }>;

const jointsByKey = new Map<string, Joints>();

function jointsOf(key: string): Joints {
  const name = JSON.stringify(key);
  const after = (start: string): Joints["first"] => ({
    toText: inOnePiece(start, name, ':"'),
    toOther: inOnePiece(start, name, ":"),
  });
  const joints = { first: after("{"), afterText: after('",'), afterOther: after(",") };
  if (jointsByKey.size >= MAX_KEYS) jointsByKey.clear();
  if (key.length <= LONGEST_KEPT_KEY) jointsByKey.set(key, joints);
  return joints;
}

/** A plugin may have put in an event what JSON has no text for. */
const stringify: (value: unknown) => string | undefined = JSON.stringify;

/** `text` with `values` added as `JSON.stringify` gives them, but for the closing brace. */
export function withMembers(text: string, values: Values): string {
  let after: keyof Joints = "first";
  for (const key in values) {
    const value = values[key];
    if (value === undefined || !Object.prototype.hasOwnProperty.call(values, key)) continue;
    const joints = jointsByKey.get(key) ?? jointsOf(key);
    const joint = after === "first" ? joints.first : after === "afterText" ? joints.afterText : joints.afterOther;
    after = typeof value === "string" ? "afterText" : "afterOther";
    if (typeof value === "string") text = text + joint.toText + escaped(value);
    else if (typeof value === "boolean") text = text + joint.toOther + (value ? "true" : "false");
    else
      text =
        text + joint.toOther + (Number.isFinite(value) ? numberText(value as number) : (stringify(value) ?? "null"));
  }
  return after === "afterText" ? text + '"' : after === "first" ? text + "{" : text;
}
