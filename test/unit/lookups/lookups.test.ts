import { definePlugin, getLogger, getMarker, setProperty, StructuredDataMessage, ThreadContext } from "logferry";
import { afterEach, expect, test, vi } from "vitest";
import { isolateLogging, printed } from "../support/set-up.js";
import { linesOf, list, load, probe, properties, xml } from "../config/support/samples.js";

isolateLogging();
afterEach(() => {
  vi.unstubAllEnvs();
  setProperty("region", undefined);
  setProperty("stage", undefined);
});

const top = properties({ app: "shop", "url.prod": "P", later: "${app}!", own: "${sys:own:-mine}" });

test.each([
  ["${app} ${later} ${own}", "shop shop! mine"],
  ["${sys:stage} ${sys:region} ${sys:port}", "prod eu 80"],
  ["${sys:app}", "shop"],
  ["${env:TEST_PATTERN}", "WARN shop"],
  ["${env:TEST_UNSET:-${sys:unset:-last}}", "last"],
  ["${env:constructor:-none}", "none"],
  ["${url.${sys:stage}}", "P"],
  ["${upper:${app}} ${LOWER:AB}", "SHOP ab"],
  ["${runtime:name}", "node"],
  ["$${date:yyyy-MM-dd}", "2026-01-02"],
  ["$${ctx:user} $${ctx:unset:-nobody} $${upper:$${ctx:user}}", "ana nobody ANA"],
  ["$${map:order} $${sd:order} $${sd:id} $${sd:type}", "7 7 audit pay"],
  ["$${marker:} $${event:Marker} $${event:Level} $${event:Logger}", "SQL SQL WARN app"],
  ["$${event:Timestamp} $${event:Exception}", "1767312000000 TypeError: no"],
  ["${query:a:-q} ${cookie:a:-c} ${storage:a:-s} ${meta:a:-m} ${location:host:-l}", "q c s m l"],
])("%s gives %s", async (pattern, expected) => {
  vi.spyOn(Date, "now").mockReturnValue(Date.UTC(2026, 0, 2));
  vi.stubEnv("TEST_PATTERN", "%p ${app}");
  setProperty("region", "eu");
  setProperty("stage", "overridden");
  const text = xml({ top, appenders: list("out", `${pattern}%ex{0}`) });
  expect(await load(text, "xml", { properties: { stage: "prod", port: 80 } })).toEqual([]);
  ThreadContext.put("user", "ana");
  const message = new StructuredDataMessage("audit", "paid", "pay", { order: 7 });
  getLogger("app").warn(getMarker("SQL"), message, new TypeError("no"));
  expect(linesOf()).toEqual([expected]);
});

test("$${…} follows a property that changes, and ${…} does not", async () => {
  setProperty("region", "eu");
  await load(xml({ appenders: list("out", "${sys:region} $${sys:region}") }));
  setProperty("region", "us");
  expect(probe()?.[0]).toBe("eu us");
});

test("an empty default gives no level", async () => {
  const loggers = `<Logger name="app" level="\${env:TEST_UNSET:-}"/><Root level="warn"/>`;
  expect(await load(xml({ loggers }))).toEqual([]);
  expect(getLogger("app").level.name).toBe("WARN");
});

test("a lookup that throws is reported, and its default is used", async () => {
  const lookup = () => {
    throw new Error("locked");
  };
  const vault = definePlugin({ name: "vault", category: "lookup", create: () => ({ lookup }) });
  await load(xml({ appenders: list("out", "${vault:a:-default}") }), "xml", { plugins: [vault] });
  expect(probe()?.[0]).toBe("default");
  expect(printed.map(({ text }) => text)).toEqual(["logferry: The lookup vault failed: locked"]);
});
