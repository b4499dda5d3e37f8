import fc from "fast-check";
import { redactionPolicy } from "logferry";
import { expect, test } from "vitest";
import { capture } from "../support/capture.js";
import { isolateLogging } from "../support/set-up.js";
import { HARMLESS, HARMLESS_ENTRIES, LEAKS, S, SECRET_KEYS } from "./corpus.js";

isolateLogging();

const redacting = (options?: object) => capture({ policies: [redactionPolicy({ replacement: "#", ...options })] });

/** As a message, as an argument and as a field. */
function everyWay(text: string) {
  const { log, events } = redacting();
  log.info(text);
  log.info("{}", text, { text });
  return [events[0].message, events[1].message, events[1].fields.text];
}

function fieldsOf(fields: object, options?: object) {
  const { log, events } = redacting(options);
  log.info("x", fields);
  return events[0].fields;
}

test.each(LEAKS)("%j becomes %j", (text, expected) => {
  expect(everyWay(text)).toEqual([expected, expected, expected]);
});

test.each(HARMLESS)("%j stays", (text) => {
  expect(everyWay(text)).toEqual([text, text, text]);
});

test.each(SECRET_KEYS)("the value of %s is hidden, in an object and in text", (key) => {
  expect(fieldsOf({ [key]: S, text: JSON.stringify({ [key]: S }) })).toEqual({
    [key]: "#",
    text: JSON.stringify({ [key]: "#" }),
  });
});

test("keys that only speak of secrets keep their values", () => {
  const fields = { ...HARMLESS_ENTRIES, text: JSON.stringify(HARMLESS_ENTRIES) };
  expect(fieldsOf(fields)).toEqual(fields);
});

test("a value is known by the name beside it", () => {
  const given = (secret: string) => ({
    raw: ["Host", "a", "Authorization", secret, "cookie", secret, "Accept", "b"],
    rawHeaders: ["token", secret, "host", "a"],
    argv: ["mysql", "--password", secret, "shop"],
    env: [
      { name: "DB_PASSWORD", value: secret },
      { name: "PORT", value: "80" },
    ],
    tokens: { access: secret, count: 2 },
  });
  expect(fieldsOf(given(S))).toEqual(given("#"));
});

test("a key of your own is exact without a star, and hides a flag too", () => {
  const fields = { pin: 1, pinCode: "1234", user_ssn_raw: "123-45", ssnCount: 2, isPregnant: true, password: S };
  expect(fieldsOf(fields, { keys: "pin, *ssn, *pregnant" })).toEqual({
    ...fields,
    pin: "#",
    user_ssn_raw: "#",
    isPregnant: "#",
  });
});

test("a key of your own may be several words in text, has no reasons after it, and is not found inside a word", () => {
  const { log, events } = redacting({ keys: ["socialSecurityNumber", "date of birth", "diagnosis", "*id"] });
  log.info("Her Social Security Number: 078-05-1120, date of birth: 1990-01-01");
  log.info("diagnosis: {}", "failed kidney", { userId: "u", user_id_raw: "u", paidAmount: 4200, validUntil: "2026" });
  expect(events.map(({ message }) => message)).toEqual([
    "Her Social Security Number: #, date of birth: #",
    "diagnosis: #",
  ]);
  expect(events[1].fields).toEqual({ userId: "#", user_id_raw: "#", paidAmount: 4200, validUntil: "2026" });
});

test("a reason that fills a placeholder after a key stays", () => {
  const { log, events } = redacting();
  log.info("could not fetch token: {}", "connection refused");
  log.info("could not fetch token: {}", new TypeError("fetch failed"));
  log.info("the password: {}", "correct horse battery");
  log.info("password: {}", "invalid horse battery");
  expect(events.map(({ message }) => message)).toEqual([
    "could not fetch token: connection refused",
    "could not fetch token: TypeError: fetch failed",
    "the password: #",
    "password: #",
  ]);
});

test("a path follows a value that is displaced, or recorded twice", () => {
  const { log, events } = redacting({ paths: "fields.user.name, parameters.0.account" });
  log.info("{}", Object.assign(new Error("x"), { account: S }), { user: { name: S } }, { user: { name: S } });
  expect(events[0]).toMatchObject({ extra: [{ user: { name: "#" } }], error: { account: "#" } });
});

test("ids and timestamps are never taken for cards", () => {
  // Digits are made far likelier than they are, so that few samples meet many runs of them.
  const digit = fc.constantFrom(..."0123456789012345678901234567890123456789abcdef");
  const hex = (length: number) => fc.string({ unit: digit, minLength: length, maxLength: length });
  const uuid = hex(32).map((text) => text.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"));
  const stamp = fc
    .integer({ min: 0, max: 2 ** 31 })
    .map((at) => new Date(at * 1000).toISOString().replace(/\D|\.\d+/g, ""));
  const texts = fc.sample(
    fc.oneof(
      hex(32),
      uuid,
      stamp.map((at) => `backup-${at}.tar`),
    ),
    { seed: 13, numRuns: 25_000 },
  );
  const { log, lines } = redacting();
  for (const text of texts) log.info(text);
  expect(lines.filter((line) => line.includes("#"))).toEqual([]);
});

test("any secret in JSON is hidden at any depth of escaping, and the JSON stays whole", () => {
  const wrapped = (password: string, depth: number) =>
    Array.from({ length: depth }).reduce((body) => JSON.stringify({ body, id: 7 }), JSON.stringify({ password, a: 1 }));
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(..."\\\"'{}[] ,:=&a1\n") }),
      fc.integer({ min: 0, max: 3 }),
      (text, depth) => {
        expect(everyWay(wrapped(`${text}x${text}`, depth))[0]).toBe(wrapped("#", depth));
      },
    ),
    { seed: 13, numRuns: 300 },
  );
});
