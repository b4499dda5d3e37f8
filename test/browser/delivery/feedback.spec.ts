// A page that logs its requests logs ours too.
import { expect, flush, log, numbered, pause, test, xml } from "../support/fixtures.js";

const QUEUES = { memory: "", stored: "<IndexedDbQueue/>" };

/** Each is the body of a wrapper, in which `send` calls the real fetch. */
const AT_ONCE = {
  "before it": 'log.info("wrapper"); return send()',
  "after it": 'const response = await send(); log.error("wrapper"); return response',
};
const LATER = {
  "from a timer": 'const response = await send(); setTimeout(() => log.error("wrapper"), 50); return response',
  "once it has a token": 'await null; log.error("wrapper"); return send()',
};

const wrapFetch = (page, body: string) =>
  page.evaluate(`{
    const [real, log] = [fetch, Logferry.getLogger("http")];
    globalThis.fetch = async (...args) => { const send = () => real(...args); ${body} };
  }`);
const applicationMessages = (server) => server.messages.filter((message) => message !== "wrapper");

for (const [kind, queue] of Object.entries(QUEUES)) {
  const file = xml(`<Fetch name="remote" url="/logs" batchDelay="50ms">${queue}</Fetch>`);

  for (const when of ["before it", "once it has a token"]) {
    test(`${kind} queue: a page that logs each fetch ${when} can be left`, async ({ server, open }) => {
      server.files["/log4j2.xml"] = file.replace("50ms", "1h");
      const page = await open();
      await flush(page);
      await wrapFetch(page, { ...AT_ONCE, ...LATER }[when]);
      await log(page, 5);
      await page.goto(`${server.origin}/elsewhere`, { timeout: 20_000 });
      await expect.poll(() => applicationMessages(server)).toEqual(numbered(5));
      await pause(300);
      expect(server.requests.length).toBeLessThanOrEqual(8);
    });
  }

  test(`${kind} queue: what a wrapper logs of our request causes none, and goes with the next event`, async ({
    server,
    open,
  }) => {
    server.files["/log4j2.xml"] = file;
    const page = await open();
    for (const body of Object.values(AT_ONCE)) await wrapFetch(page, body);
    await log(page, 1);
    await expect.poll(() => server.requests.length).toBeGreaterThan(0);
    await pause(1500);
    expect(server.messages).toEqual(["event 0"]);
    await log(page, 1, "next");
    await expect.poll(() => server.messages).toEqual(["event 0", "wrapper", "wrapper", "next 0"]);
  });

  test(`${kind} queue: a wrapper that logs late dies down, and holds up no later event`, async ({ server, open }) => {
    server.files["/log4j2.xml"] = file;
    const page = await open();
    await wrapFetch(page, LATER["from a timer"]);
    await log(page, 1);
    await pause(6000);
    expect(server.requests.length).toBeLessThanOrEqual(10);
    await log(page, 1, "next");
    await expect.poll(() => server.messages).toContain("next 0");
  });
}

test("a page that logs each failed request does not flood a collector that answers 400", async ({ server, open }) => {
  server.behaviour = 400;
  const page = await open();
  await wrapFetch(page, 'const response = await send(); if (!response.ok) log.error("wrapper"); return response');
  await log(page, 1);
  await pause(6000);
  expect(server.requests.length).toBeLessThanOrEqual(15);
  server.behaviour = 204;
  await flush(page);
  expect(applicationMessages(server)).toEqual(["event 0"]);
});
