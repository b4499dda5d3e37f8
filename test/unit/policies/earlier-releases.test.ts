// What an earlier release hid must stay hidden. REDACTION_RUNS and REDACTION_SEED choose other calls.
import { type LogEvent, redactionPolicy } from "logferry";
import { expect, test } from "vitest";
import { capture } from "../support/capture.js";
import { isolateLogging } from "../support/set-up.js";
import { generateCalls, USUAL_KEYS } from "./generated-calls.js";
import { redactionPolicy as policyOf01 } from "./released/redaction-0.1.js";
import { redactionPolicy as policyOf02 } from "./released/redaction-0.2.js";

isolateLogging();

const RUNS = Number(process.env.REDACTION_RUNS ?? 6000);
const SEED = Number(process.env.REDACTION_SEED ?? 1);
const OWN_KEYS = ["pin", "card.number", "user[ssn]", "date of birth"];
const PARTS = ["message", "template", "parameters", "fields", "extra", "error"] as const;

function eventOf(...args: unknown[]): LogEvent {
  const { log, events } = capture();
  log.info(...args);
  return events[0];
}
const messageOf = (policy, ...args: unknown[]): string => policy().rewrite(eventOf(...args)).message;

test.each([
  ["the defaults", {}, USUAL_KEYS],
  ["keys and a regex of one's own", { keys: OWN_KEYS, regex: /ACC \d+/ }, OWN_KEYS],
])("with %s, no secret shows that 0.1 or 0.2 hid", (_, options, keys) => {
  const [now, ...earlier] = [redactionPolicy, policyOf01, policyOf02].map((policy) => policy(options));
  const { log, events } = capture();
  const leaks = [];
  let hidden = 0;
  for (const { args, secrets } of generateCalls(SEED, RUNS, keys)) {
    log.info(...args);
    const event = events.pop();
    const [ours, ...theirs] = [now, ...earlier].map((policy) => policy.rewrite(event));
    for (const part of PARTS) {
      const shows = (one: LogEvent, secret: string) => JSON.stringify(one[part] ?? "").includes(secret);
      for (const secret of secrets.filter((secret) => shows(event, secret))) {
        const release = theirs.findIndex((one) => !shows(one, secret));
        if (release >= 0) hidden++;
        if (release >= 0 && shows(ours, secret))
          leaks.push(JSON.stringify({ args, secret, [part]: ours[part], [`0.${release + 1}`]: theirs[release][part] }));
      }
    }
  }
  expect(hidden).toBeGreaterThan(RUNS / 4);
  expect(leaks.sort((a, b) => a.length - b.length).slice(0, 12), `${leaks.length} of ${hidden}`).toEqual([]);
});

test.each([
  [["Login failed for {} password: {}", "u-7", "correct horse battery staple"], "Login failed for u-7 password: #"],
  [["user/password: {}/{}", "admin", "a8F3kQ9zL2mX7pW4"], "user/password: #"],
  [["secrets/db/password: a8F3kQ9zL2mX7pW4"], "secrets/db/password: #"],
  [["password: ELEPHANT!23"], "password: #"],
  [["Issued reset token: {} for {}", "EXKQPZMWRT", "u-7"], "Issued reset token: # for u-7"],
  [["amqp://app:12#abc@host"], "amqp://#@host"],
  [["Authorization: {} {} sent", "Token", "swordfish"], "Authorization: # sent"],
  [["Authorization: {} sent", "swordfish"], "Authorization: # sent"],
  [["(password: {}).", "a b"], "(password: #)."],
  [["privateKey: -----BEGIN PRIVATE KEY-----\nabc\n-----END PRIVATE KEY----- read"], "privateKey: # read"],
  [["password: 4111 1111 1111 1111"], "password: #"],
  [["cvv: 456"], "cvv: #"],
  [["card 3111 1111 1111 1113"], "card #"],
])("%j becomes %j", (args, expected) => {
  expect(messageOf(() => redactionPolicy({ replacement: "#" }), ...args)).toBe(expected);
});

test("an argument that follows a key is hidden whole, though a pattern finds a part of it", () => {
  const { parameters } = redactionPolicy().rewrite(eventOf("password={}", "swordfish ana@example.com"));
  expect(parameters).toEqual(["[REDACTED]"]);
});

/** All that 0.1 hid and that is shown now. docs/redaction.md lists the same kinds. */
const PLAINLY_NO_SECRET: Record<string, unknown[][]> = {
  "a flag": [["hasPassword=true"], ['{"hasToken":"false"}'], ["hasPassword={}", false]],
  "a reason": [
    ["token: expired"],
    ["password: must have 8 characters"],
    ["could not fetch token: connection refused"],
    ["open /etc/passwd: no such file or directory"],
    ["could not fetch token: ETIMEDOUT"],
    ["Missing token: redirecting to login"],
    ["could not fetch token: {}", "keycloak is unavailable"],
    ["could not reset password: {}", "user not found"],
    ["could not reset password: {}", new TypeError("fetch failed")],
    ["could not reset password: 503 from the directory"],
  ],
  "a position, a status or a duration after a path": [
    ["at file:///app/secret:31:12"],
    ["POST /auth/token: 200 in 3 ms"],
    ["GET https://id.example/oauth/token: 12ms"],
  ],
  code: [
    ["if (password === other)"],
    ["Token::new()"],
    ["shop::token::refresh"],
    ["Unexpected token: '<'"],
    ["unexpected token: FROM"],
  ],
  "the line after an escaped line end": [[JSON.stringify("Cookie: \nHost: a")]],
  "English after Bearer or sk-": [["bearer authentication"], ["Bearer realm=api"], ["sk-learn-compatible-estimator"]],
  "a host, where an @ comes later": [["http://localhost:3000?by=@ana"], ['{"url":"http://shop","by":"@ana"}']],
  "a name that has an address's shape": [["logo@2x.png"], ["getty@tty1.service"], ["a@1.2.3.zip"], ["git@github.com"]],
  "digits that are no card's": [
    ["20240131120451"],
    ["ab4111111111111111"],
    ["spanId=4111111111111111"],
    ["4111111111111111.5"],
  ],
};

test.each(Object.entries(PLAINLY_NO_SECRET))("%s is shown, as in 0.2, though 0.1 hid it", (_, calls) => {
  for (const args of calls) {
    const { message } = eventOf(...args);
    expect(messageOf(policyOf01, ...args)).not.toBe(message);
    expect([messageOf(policyOf02, ...args), messageOf(redactionPolicy, ...args)]).toEqual([message, message]);
  }
});
