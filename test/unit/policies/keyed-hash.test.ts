import { createHmac } from "node:crypto";
import fc from "fast-check";
import { configure, getLogger, keyedHash, type ListAppender, redactionPolicy, setProperty } from "logferry";
import { expect, onTestFinished, test } from "vitest";
import { buildConfiguration } from "../../../src/config/build/build-configuration.js";
import { PluginRegistry } from "../../../src/config/build/plugin-registry.js";
import { parseXml } from "../../../src/config/formats/parse-xml.js";
import { standardPlugins } from "../../../src/config/standard-plugins.js";
import { allTools } from "../../../src/config/tools/all-tools.js";
import { stripSecrets } from "../../../src/config/tools/strip-secrets.js";
import { compile } from "../compile/support.js";
import { list, properties, root, xml } from "../config/support/samples.js";
import { capture } from "../support/capture.js";
import { configureXml, isolateLogging, printed } from "../support/set-up.js";
import { generateCalls, USUAL_KEYS } from "./generated-calls.js";

isolateLogging();

const KEY = "only-for-this-test-0123";
const ANA = "ana@example.com";
const hmac = (text: string, key = KEY) => createHmac("sha256", key).update(text).digest("hex");
const markOf = (text: string) => `[#${hmac(text).slice(0, 20)}]`;
const hashing = (options?: object) => redactionPolicy({ hash: keyedHash({ key: KEY }), ...options });
const fileWith = (attributes: string, top = "") =>
  xml({
    top: `${top}<RedactionPolicy><KeyedHash ${attributes}/></RedactionPolicy>`,
    appenders: list("out", "%m"),
    loggers: root("info"),
  });

test("it is HMAC-SHA-256, for keys and texts of every length around a block's", () => {
  for (let length = 0; length < 200; length++) {
    const [key, text] = [KEY + "k".repeat(length), "t".repeat(length)];
    expect(keyedHash({ key }).digest(text)).toBe(hmac(text, key));
  }
  const { digest } = keyedHash({ key: `ключ-${KEY}` });
  const texts = [...fc.sample(fc.string({ unit: "binary" }), { seed: 3 }), "\ud800", "é".repeat(100_000)];
  expect(texts.map(digest)).toEqual(texts.map((text) => hmac(text, `ключ-${KEY}`)));
});

test("a value has the same hash wherever it is, and however it was found", () => {
  const { log, events } = capture({ policies: [hashing({ keys: "user", paths: "fields.id" })] });
  log.with({ user: 42 }).info("{} is user={}, {}", ANA, 42, { to: ANA }, { id: "42", url: `/a?user=${ANA}&b=1` });
  log.error(`No mail for ${ANA}`, new Error(`Refused ${ANA}`));
  const [ana, id] = [markOf(ANA), markOf("42")];
  expect(events).toMatchObject([
    {
      message: `${ana} is user=${id}, {to=${ana}}`,
      parameters: [ana, id, { to: ana }],
      context: { user: id },
      fields: { id, url: `/a?user=${ana}&b=1` },
    },
    { message: `No mail for ${ana}`, error: { message: `Refused ${ana}` } },
  ]);
});

test("an argument as short as a hash's digit neither shows nor spoils a hash", () => {
  const { log, events } = capture({ policies: [hashing({ keys: "pin" })] });
  for (const digit of "0123456789abcdef") log.info("{} pin={}", ANA.toUpperCase(), digit);
  expect(events.map(({ parameters }) => parameters[1])).toEqual([..."0123456789abcdef"].map(markOf));
  expect(events[1].message).toBe(`${markOf(ANA.toUpperCase())} pin=${markOf("1")}`);
});

test("it hides what the mask hides, and a second such policy changes no field", () => {
  const { log, events } = capture();
  const [masked, hashed] = [redactionPolicy(), hashing()];
  for (const { args, secrets } of generateCalls(2, 1500, USUAL_KEYS)) {
    log.info(...args);
    const event = events.pop();
    const shown = (policy) => secrets.filter((secret) => JSON.stringify(policy.rewrite(event)).includes(secret));
    expect(shown(hashed)).toEqual(shown(masked));
  }
  log.info("password={} for {}", "a b", ANA, { token: "abc", note: `secret="abc"` });
  const once = hashed.rewrite(events[0]);
  expect(hashed.rewrite(once)).toEqual(once);
});

test("what an earlier policy has masked is not hashed", () => {
  const { log, events } = capture({ policies: [redactionPolicy({ patterns: "token" }), hashing()] });
  log.info("password=abc for {}", ANA, { token: "abc" });
  expect(events).toMatchObject([
    { message: `password=[REDACTED] for ${markOf(ANA)}`, fields: { token: "[REDACTED]" } },
  ]);
});

test.each([undefined, null, "", " ", "too-short", "${env:NO_SUCH_VARIABLE}"])(
  "in code, the key %j gives the mask and one warning",
  (key) => {
    const { log, lines } = capture({ policies: [redactionPolicy({ hash: keyedHash({ key }) })] });
    log.info(ANA);
    expect(lines).toEqual(["[REDACTED]"]);
    expect(printed).toMatchObject([{ text: expect.stringMatching(/KeyedHash: .* masked and not hashed/) }]);
    expect(printed[0].text).not.toMatch(/too-short|NO_SUCH/);
  },
);

test("a key that is not text is refused", () => {
  expect(() => keyedHash({ key: new Uint8Array(32) as never })).toThrow(/KeyedHash, option "key": expected text/);
});

test.each([
  [`key="${KEY}"`, markOf(ANA)],
  ['key="${sys:hashKey}"', markOf(ANA)],
  ["", "[REDACTED]"],
  ['key="${env:NO_SUCH_VARIABLE:-}"', "[REDACTED]"],
  ['key="${env:NO_SUCH_VARIABLE}"', "[REDACTED]"],
  ['key="a-long-start-of-a-key-$${ctx:key}"', "[REDACTED]"],
])("<KeyedHash %s/> writes %s, from a file and from a compiled one", async (attributes, expected) => {
  setProperty("hashKey", `${KEY}\n`);
  onTestFinished(() => setProperty("hashKey", undefined));
  const { lines, problems } = await configureXml(fileWith(attributes));
  getLogger().info(ANA);
  expect(/<KeyedHash>: .* masked and not hashed/.test(problems.join())).toBe(expected === "[REDACTED]");
  const context = configure((await compile(fileWith(attributes))).compiled);
  getLogger().info(ANA);
  expect([lines, context.getAppender<ListAppender>("out").lines]).toEqual([[expected], [expected]]);
});

test.each([fileWith(`key="${KEY}"`), fileWith('key="${key}"', properties({ key: KEY }))])(
  "a browser's stored copy lacks the key, and masks without complaint (%#)",
  (text) => {
    const registry = new PluginRegistry([...standardPlugins], allTools);
    const [{ tree }] = stripSecrets([parseXml(text)], registry);
    expect(JSON.stringify(tree)).not.toContain(KEY);
    const { parts, problems } = buildConfiguration([tree], {
      registry,
      properties: new Map(),
      baseOf: () => undefined,
    });
    const { log, lines } = capture({ policies: parts.policies });
    log.info(ANA);
    expect([lines, problems.list]).toEqual([["[REDACTED]"], []]);
  },
);
