import { counts, expect, flush, html, log, numbered, ownMessages, test, xml } from "../support/fixtures.js";

for (const [how, path] of [
  ["script tag", "/"],
  ["ESM import", "/esm"],
  ["ESM import of one file", "/one-module"],
]) {
  test(`by ${how}: events logged while the collector is down arrive on the next visit, with their own times`, async ({
    server,
    open,
  }) => {
    server.behaviour = "down";
    const first = await open(path);
    const before = Date.now();
    await log(first, 200);
    const after = Date.now();
    await first.close();

    server.behaviour = 204;
    await open(path);
    await expect.poll(() => server.messages).toEqual(numbered(200));
    expect(server.events.filter(({ time }) => Date.parse(time) < before - 20 || Date.parse(time) > after + 20)).toEqual(
      [],
    );
  });

  test(`by ${how}: a malformed file gives one message with its URL and line, and the page goes on`, async ({
    server,
    open,
  }) => {
    server.files["/log4j2.xml"] = "<Configuration>\n  <Appenders>\n  </Appender>\n</Configuration>";
    const page = await open(path);
    await page.evaluate(() => Logferry.getLogger("app").error("still running"));
    await expect.poll(() => page.printed.join()).toContain("still running");
    expect(ownMessages(page)).toEqual([
      expect.stringContaining(`${server.origin}/log4j2.xml:3:3: expected </Appenders>`),
    ]);
  });
}

test("a missing file gives one message with its URL, and early errors reach the console", async ({ server, open }) => {
  delete server.files["/log4j2.xml"];
  server.files["/"] += '<script>Logferry.getLogger("app").error("early")</script>';
  const page = await open();
  await expect.poll(() => page.printed.join()).toContain("app - early");
  expect(ownMessages(page)).toEqual([expect.stringContaining(`${server.origin}/log4j2.xml: the server answered 404`)]);
});

test("events logged before the file has loaded are replayed under it", async ({ server, open }) => {
  server.files["/"] +=
    '<script>const log = Logferry.getLogger("app"); log.debug("filtered"); log.info("early")</script>';
  const page = await open();
  expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
  expect(server.messages).toEqual(["early"]);
  expect(await counts(page)).toMatchObject({ queued: 0, delivered: 1, dropped: 0 });
});

test("a parser is loaded only for a file that needs it", async ({ server, open }) => {
  server.files["/log4j2.xml"] = xml();
  server.files["/json"] = html('<script src="/dist/logferry.min.js" data-config="/log4j2.json"></script>');
  server.files["/log4j2.json"] = '{"Configuration": {"Loggers": {"Root": {"level": "warn"}}}}';
  await open("/json");
  expect(server.fetched.filter((path) => path.startsWith("/dist/"))).toEqual(["/dist/logferry.min.js"]);
  await open();
  expect(server.fetched).toContain("/dist/logferry.xml.min.js");
});

for (const path of ["/", "/esm"]) {
  test(`YAML loads on ${path}`, async ({ server, open }) => {
    server.files[path] = server.files[path].replace("log4j2.xml", "log4j2.yaml");
    server.files["/log4j2.yaml"] = "Configuration:\n  Loggers:\n    Root:\n      level: trace\n";
    const page = await open(path);
    expect(await page.evaluate(() => Logferry.getLogger().level.name)).toBe("TRACE");
  });
}

test("the script-tag example prints to the console", async ({ open }) => {
  const page = await open("/examples/script-tag/index.html");
  await expect.poll(() => page.printed.join()).toMatch(/\[example\].*INFO.*s\.cart - Added 2 x sku-1.*Order 7 failed/s);
});

test("gives the lines that Log4j gave @chromium", async ({ server, open }) => {
  const { suites, caseCount } = await import("../../conformance/suites.js");
  server.files["/suites.json"] = JSON.stringify(suites);
  const page = await open("/unconfigured");
  const result = await page.evaluate(
    `import("/test/conformance/replay.js").then(async ({ replay }) => replay(Logferry, await (await fetch("/suites.json")).json()))`,
  );
  expect(result).toEqual({ count: caseCount, failures: [] });
});
