// What only a browser can show of the Fetch appender.
import { TestServer } from "../../support/test-server.js";
import { counts, expect, flush, log, numbered, readStore, test, xml } from "../support/fixtures.js";

test("reaches a collector on another origin that allows *, with headers and gzip", async ({ server, open }) => {
  const collector = await TestServer.start();
  server.files["/log4j2.xml"] = xml(
    `<Fetch name="remote" url="${collector.origin}/logs" compression="gzip"><Property name="X-Key">k</Property></Fetch>`,
  );
  const page = await open();
  await log(page, 100);
  expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
  expect(collector.messages).toEqual(numbered(100));
  expect(collector.requests[0].headers).toMatchObject({ "x-key": "k", "content-encoding": "gzip" });
  collector.close();
});

test("credentials decides whether cookies are sent", async ({ server, open }) => {
  server.files["/log4j2.xml"] = xml(
    '<Fetch name="usual" url="/logs/usual"/><Fetch name="omit" url="/logs/omit" credentials="omit"/>',
  );
  const page = await open();
  await page.evaluate(() => (document.cookie = "session=1"));
  await log(page, 1);
  await flush(page);
  expect(Object.fromEntries(server.requests.map(({ url, headers }) => [url, headers.cookie]))).toEqual({
    "/logs/usual": "session=1",
    "/logs/omit": undefined,
  });
});

test("a redirect to a login page is no receipt", async ({ server, open }) => {
  server.behaviour = { status: 302, headers: { location: "/elsewhere" } };
  const page = await open();
  await log(page, 5);
  await expect.poll(() => counts(page)).toMatchObject({ queued: 5, delivered: 0, lastError: "HTTP 302" });
});

test("coming online ends the back-off at once", async ({ server, open }) => {
  server.behaviour = { status: 503, headers: { "retry-after": "3000" } };
  const page = await open();
  await log(page, 5);
  await expect.poll(async () => (await counts(page)).lastError).toBe("HTTP 503");
  server.behaviour = 204;
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect.poll(() => server.messages).toEqual(numbered(5));
});

test("413 splits a stored batch, and only an event that is too large alone is dropped", async ({ server, open }) => {
  server.behaviour = ({ size }) => (size > 4000 ? 413 : 204);
  const page = await open();
  await page.evaluate(() => {
    for (let at = 0; at < 200; at++)
      Logferry.getLogger("app").info("event {}", at, { padding: at === 77 ? "x".repeat(5000) : "" });
  });
  expect(await flush(page)).toEqual({ queued: 0, dropped: 1 });
  expect(server.received.filter(({ logger }) => logger === "app").map(({ message }) => message)).toEqual(
    numbered(200).toSpliced(77, 1),
  );
  expect(server.reportedDrops).toBe(1);
});

test("nothing leaves the device until the user consents, not even as the page closes", async ({ server, open }) => {
  server.files["/"] = server.files["/"].replace("data-config", "data-hold-delivery data-config");
  const page = await open();
  await log(page, 10);
  expect(await flush(page)).toEqual({ queued: 10, dropped: 0 });
  await page.reload();
  expect(await flush(page)).toEqual({ queued: 10, dropped: 0 });
  expect(server.requests).toEqual([]);
  await page.evaluate(() => Logferry.releaseDelivery());
  await expect.poll(() => server.messages).toEqual(numbered(10));
});

test("a refusal of consent discards the queue, and the collector hears nothing of it", async ({ server, open }) => {
  const page = await open();
  await page.evaluate(() => Logferry.holdDelivery());
  await log(page, 10);
  await page.evaluate(() => Logferry.discardQueued().then(Logferry.releaseDelivery));
  expect(await flush(page)).toEqual({ queued: 0, dropped: 10 });
  expect(await readStore(page, "queue")).toEqual([]);
  await page.reload();
  await flush(page);
  expect(server.requests).toEqual([]);
});

test("an OTLP backlog from an earlier visit is sent with the resource that it was logged under", async ({
  server,
  open,
}) => {
  const otlp = (name) =>
    xml(`<Fetch name="remote" url="/v1/logs"><OtlpLayout serviceName="${name}"/><IndexedDbQueue/></Fetch>`);
  server.files["/"] = server.files["/"].replace("data-config", "data-hold-delivery data-config");
  for (const name of ["old", "new"]) {
    server.files["/log4j2.xml"] = otlp(name);
    const page = await open();
    await log(page, 300, name);
    if (name === "new") await page.evaluate(() => Logferry.releaseDelivery());
    await flush(page);
    await page.close();
  }
  const sent = server.requests.flatMap(({ body }) => {
    const [{ resource, scopeLogs }] = JSON.parse(body).resourceLogs;
    return scopeLogs.map(({ logRecords }) => [
      resource.attributes[0].value.stringValue,
      logRecords[0].body.stringValue,
    ]);
  });
  expect(sent).toEqual(["old", "new"].flatMap((name) => numbered(300, name).map((message) => [name, message])));
});
