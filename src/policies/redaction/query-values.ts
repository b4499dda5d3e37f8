// A database client's error holds the values that were sent, with no key to tell which of them are secret.
import { type ErrorRecord, isErrorRecord, type Value, type Values, valueToText } from "../../api/values/value.js";
import { type Finder, literal } from "./finder.js";

const VALUE_KEYS = /^(params|parameters|bindings|values|replacements)$/;
/** These say what failed, and a value that happens to be in them is not there because it was sent. */
const UNTOUCHED_KEYS = /^(name|code|query|stack)$/;
const REDIS_WITH_SECRETS = /^(auth|hello|acl|config|migrate)$/i;
const SQL_STRING = /'((?:[^'\\]|''|\\[^]){0,4096})'/g;
/** Shorter values would be found in ordinary words, and more would take long. */
const SHORTEST_HUNTED = 4;
const MAX_HUNTED = 100;
const LONGEST_HUNTED = 1000;

/** Drizzle lists a query's values in its error's message and in its own log. A stack's frames follow the list. */
const LISTED_VALUES = /(?<=(?:\n|\\n|-- )params: )[^]+?(?=(?:\n|\\n) {4}at |$)/g;
const hasQuery = (text: string): boolean => /query: /i.test(text);

export const listedValueFinder: Finder = {
  hint: /params: /,
  find(findings) {
    for (const { 0: list, index } of hasQuery(findings.text) ? findings.text.matchAll(LISTED_VALUES) : [])
      findings.add({ start: index, end: index + list.length });
  },
};

const isObject = (value: Value): value is Values => typeof value === "object" && value !== null;

/** The error without what it lists as sent, which is added to `sent`. */
function withoutLists(error: ErrorRecord, mark: string, sent: Value[]): ErrorRecord {
  const copy: Record<string, Value> = { ...error };
  const hide = (value: Value): string => (sent.push(value), mark);
  const { query, sql, command } = error;
  for (const [key, list] of typeof (query ?? sql) === "string" ? Object.entries(error) : [])
    if (VALUE_KEYS.test(key) && isObject(list)) copy[key] = Array.isArray(list) ? list.map(hide) : hide(list);
  if (typeof sql === "string") copy.sql = sql.replace(SQL_STRING, (_, value: string) => `'${hide(value)}'`);
  if (isObject(command) && typeof command.name === "string" && Array.isArray(command.args)) {
    // The first argument of other commands is a key.
    const kept = REDIS_WITH_SECRETS.test(command.name) ? 0 : 1;
    copy.command = {
      ...command,
      args: command.args.map((argument: Value, at) => (at < kept ? argument : hide(argument))),
    };
  }
  return copy as ErrorRecord;
}

const textsIn = (value: Value): string[] =>
  isObject(value) ? Object.values(value).flatMap(textsIn) : [valueToText(value)];

function hunt(value: Value, hunted: RegExp, mark: string): Value {
  if (typeof value === "string") return value.replace(hunted, () => mark);
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map((item: Value) => hunt(item, hunted, mark));
  const entries = Object.entries(value).map(([key, member]) => [
    key,
    UNTOUCHED_KEYS.test(key) ? member : hunt(member, hunted, mark),
  ]);
  const copy = Object.fromEntries(entries) as Record<string, Value>;
  if (isErrorRecord(value) && value.message)
    copy.stack = value.stack?.replaceAll(value.message, () => copy.message as string);
  return copy;
}

/** Hides the values that were sent, also where the server's answer quotes them. */
export function withoutQueryValues(error: ErrorRecord, mark: string): ErrorRecord {
  if (!(error.query ?? error.sql ?? error.command)) return error;
  const sent: Value[] = [];
  const copy = withoutLists(error, mark, sent);
  // A message may have more lines after the list's first, and they may look like frames.
  const cut = error.message.replace(/(\nparams: .)[^]*/, "$1");
  const message = hasQuery(cut) ? cut.replace(LISTED_VALUES, () => mark) : cut;
  const shortened = {
    ...copy,
    message,
    stack: error.message ? error.stack?.replaceAll(error.message, () => message) : error.stack,
  };
  const texts = textsIn(sent).filter(
    (text) =>
      text.length >= SHORTEST_HUNTED && text !== mark && !/^(auth|default|true|false|null|undefined)$/i.test(text),
  );
  if (!texts.length) return shortened;
  const sources = texts
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_HUNTED)
    .map((text) =>
      text.length > LONGEST_HUNTED ? `${literal(text.slice(0, LONGEST_HUNTED))}[^]*` : `${literal(text)}(?!\\w)`,
    );
  return hunt(shortened, new RegExp(`(?<!\\w)(?:${sources.join("|")})`, "g"), mark) as ErrorRecord;
}
