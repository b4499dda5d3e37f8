import { spawn } from "node:child_process";
import { gzipSync } from "node:zlib";
import { configure, fetchAppender, getLogger, otlpLayout, shutdown } from "logferry";
import { expect, onTestFinished, test } from "vitest";
import { execute, until } from "./support.js";

const COLLECT = ["dist/cli/main.js", "collect"];

const line = (id: string, more = {}) =>
  `${JSON.stringify({ id, time: "2026-01-02T03:04:05.678Z", level: "INFO", logger: "app", message: id, ...more })}\n`;

async function collect(...args: string[]) {
  const child = spawn(process.execPath, [...COLLECT, "--port=0", ...args]);
  onTestFinished(() => void child.kill());
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (printed[name] += text));
  await until(() => expect(printed.stderr).toContain("Ctrl+C"));
  const [url] = /http:\S+/.exec(printed.stderr);
  const post = (body, headers = {}) => fetch(url, { method: "POST", body, headers, duplex: "half" });
  /** The lines so far. An event that is sent last shows that there are no more to come. */
  async function lines() {
    await post(line("the-end"));
    await until(() => expect(printed.stdout).toMatch(/the-end.*\n/));
    return printed.stdout.split("\n").slice(0, -2);
  }
  return { url, post, printed, lines, records: async () => (await lines()).map((text) => JSON.parse(text)) };
}

test("listens on loopback, and prints each id once", async () => {
  const { url, post, lines } = await collect();
  expect(new URL(url).hostname).toBe("127.0.0.1");
  expect((await post(line("a", { fields: { n: 1 } }) + line("a"))).status).toBe(204);
  await post(line("a") + line("b", { error: { name: "E", message: "m", stack: "E: m\n    at f (a.js:1:2)" } }));
  expect(await lines()).toEqual([
    '2026-01-02T03:04:05.678Z INFO  app - a {"n":1}',
    "2026-01-02T03:04:05.678Z INFO  app - b",
    "    E: m",
    "      at f (a.js:1:2)",
  ]);
});

test("takes the library's gzipped NDJSON and its OTLP, and knows one event in both", async () => {
  const { url, records } = await collect("--json");
  const otlp = fetchAppender({ url: new URL("/v1/logs", url), layout: otlpLayout({ serviceName: "shop" }) });
  const gzipped = fetchAppender({ url, compression: "gzip" });
  configure({
    root: { level: "info", appenders: [gzipped] },
    loggers: { both: { appenders: [otlp] }, otlp: { additivity: false, appenders: [otlp] } },
  });
  getLogger("plain").info("long ".repeat(1000));
  getLogger("both").info("twice");
  getLogger("otlp").error("Order {} failed", 7, { items: [1, { a: 0.5 }] }, new TypeError("no address"));
  expect(await shutdown({ timeout: 60_000 })).toEqual({ queued: 0, dropped: 0 });
  expect((await records()).sort((a, b) => a.logger.localeCompare(b.logger))).toMatchObject([
    { message: "twice" },
    {
      level: "ERROR",
      message: "Order 7 failed",
      context: { "service.name": "shop" },
      fields: { items: [1, { a: 0.5 }] },
      error: { name: "TypeError", message: "no address" },
    },
    { logger: "plain" },
  ]);
});

test("keeps every OTLP record that has no id", async () => {
  const { post, records } = await collect("--json");
  const record = { timeUnixNano: "1767323045678000000", severityNumber: 14, body: { stringValue: "same" } };
  const answer = await post(
    JSON.stringify({ resourceLogs: [{ scopeLogs: [{ logRecords: [record, record] }] }] }, null, 2),
  );
  expect([answer.status, await answer.json()]).toEqual([200, {}]);
  const expected = { time: "2026-01-02T03:04:05.678Z", level: "WARN", message: "same" };
  expect(await records()).toMatchObject([expected, expected]);
});

test("refuses a body over the limit, as sent, streamed or inflated", async () => {
  const { post, lines } = await collect("--max-body=1KB");
  const large = line("large", { message: "x".repeat(200_000) });
  expect(gzipSync(large).length).toBeLessThan(1024);
  const answers = [
    await post(large),
    await post(new Blob([large]).stream()),
    await post(gzipSync(large), { "content-encoding": "gzip" }),
  ];
  expect(answers.map(({ status }) => status)).toEqual([413, 413, 413]);
  expect(await answers[2].text()).toContain("inflates to more than the limit of 1024 bytes");
  expect(await lines()).toEqual([]);
});

test("says what is wrong with a request, takes none of it, and goes on", async () => {
  const { url, post, lines, printed } = await collect();
  const refusals = [
    [post(`${line("a")}oops`), "400 line 2 is not JSON"],
    [post("null"), '400 line 1 has no text named "id"'],
    [post('{"resourceLogs":7}'), '400 OTLP\'s "resourceLogs" is not a list'],
    [post("[".repeat(5000) + "]".repeat(5000)), "400 the body is nested"],
    [post("plain", { "content-encoding": "gzip" }), "400 the body is not gzip"],
    [post("", { "content-encoding": "br" }), '415 the encoding "br"'],
    [post("plain", { "content-type": "application/x-protobuf" }), "400 the body is not OTLP's protobuf"],
    [fetch(url), "405 this is a collector"],
  ] as const;
  for (const [request, expected] of refusals) {
    const answer = await request;
    expect(`${answer.status} ${await answer.text()}`).toContain(expected);
  }
  expect(await lines()).toEqual([]);
  await until(() => expect(printed.stderr).toContain("Refused a request with 400: line 2"));
});

test("answers the preflight of an allowed origin, and refuses another", async () => {
  const origin = "http://localhost:5173";
  const { url, post, lines } = await collect("--origin", origin);
  const asking = { origin, "access-control-request-headers": "authorization" };
  expect(Object.fromEntries((await fetch(url, { method: "OPTIONS", headers: asking })).headers)).toMatchObject({
    "access-control-allow-origin": origin,
    "access-control-allow-headers": "authorization",
    "access-control-allow-credentials": "true",
  });
  expect((await post(line("a"), { origin: "https://example.test" })).status).toBe(403);
  expect(await lines()).toEqual([]);
});

test("log text can neither steer the terminal nor pass for another event", async () => {
  const text = "\u001b]0;title\u0007\u009b2J\r\u202e%s\n2026-01-02T03:04:05.678Z FATAL forged";
  const event = line("a", { level: text, logger: text, message: text, fields: { [text]: text }, error: text });
  const [plain, json] = await Promise.all([collect(), collect("--json")]);
  await Promise.all([plain.post(event), json.post(event)]);
  expect((await plain.lines()).filter((shown) => !shown.startsWith("    "))).toHaveLength(1);
  expect(await json.records()).toEqual([JSON.parse(event)]);
  expect((plain.printed.stdout + json.printed.stdout).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});

test("says that its port is in use", async () => {
  const { port } = new URL((await collect()).url);
  const { code, stderr } = await execute([process.execPath, ...COLLECT, "--port", port]);
  expect([code, stderr]).toEqual([2, `logferry: port ${port} is in use. Choose another with --port\n`]);
});

test("reads from OTLP's protobuf what it reads from its JSON", async () => {
  const collectors = { json: await collect("--json"), protobuf: await collect("--json") };
  const appenders = Object.entries(collectors).map(([encoding, { url }]) =>
    fetchAppender({ url, layout: otlpLayout({ encoding }) }),
  );
  configure({ root: { level: "info", appenders } });
  const fields = { zero: 0, no: false, empty: "", low: -5, half: 0.5, list: [1, { é: "a" }] };
  getLogger("cart")
    .with({ traceId: "ab".repeat(16), "service.name": "shop" })
    .warn("Paid", fields, new Error("boom"));
  expect(await shutdown()).toEqual({ queued: 0, dropped: 0 });
  const records = await collectors.protobuf.records();
  expect(records).toMatchObject([
    { level: "WARN", fields, context: { traceId: "ab".repeat(16) }, error: { message: "boom" } },
  ]);
  expect(records).toEqual(await collectors.json.records());
});
