// What is logged before the configuration is in force, whether the visitor stays or leaves.
import { expect, flush, ownMessages, pause, setHidden, shiftClock, test, xml } from "../support/fixtures.js";
import {
  comeBack,
  failAtFirst,
  leave,
  leaveEarly,
  load,
  pageWith,
  pathOf,
  ready,
  stashes,
  withhold,
} from "./support.js";

const withTop = (top: string, appenders?: string) => xml(appenders).replace("<Appenders>", `${top}<Appenders>`);

const START = `
  const log = Logferry.getLogger("shop");
  const cart = { items: ["a"] };
  cart.self = cart;
  log.info("Opened {}", "home", cart);
  cart.items.push("later");
  log.with({ user: "ana" }).warn(Logferry.getMarker("AUDIT").addParents(Logferry.getMarker("ALL")), () => "Slow");
  log.error("Failed", new TypeError("declined", { cause: new Error("why") }));
  log.info\`Tagged \${1n}\`;
  log.debug(() => (globalThis.wasCalled = true));
  log.fatal("Stopped");
  Promise.reject(new Error("rejected"));
  </script><script>throw new RangeError("thrown")`;

const SEVEN = [
  { level: "INFO", logger: "shop", message: "Opened home", fields: { items: ["a"] } },
  { level: "WARN", message: "Slow", marker: "AUDIT", context: { user: "ana" } },
  { message: "Failed", error: { name: "TypeError", message: "declined", cause: { message: "why" } } },
  { message: "Tagged 1" },
  { level: "FATAL" },
  { logger: "uncaught", message: "Unhandled rejection: Error: rejected" },
  {
    logger: "uncaught",
    message: "Uncaught RangeError: thrown",
    error: { stack: expect.stringContaining("127.0.0.1") },
  },
];

/** Browsers differ in which of the last two they tell of first. */
const inOrder = (events) => [
  ...events.slice(0, 5),
  ...events.slice(5).sort((a, b) => b.message.localeCompare(a.message)),
];

test.beforeEach(({ server }) => {
  Object.assign(server.files, {
    "/start": pageWith(START),
    "/quiet": pageWith(),
    "/log4j2.xml": withTop("<Capture/>"),
  });
});

for (const [late, path] of Object.entries({ core: pathOf("core"), file: "/log4j2.xml", part: pathOf("stored") })) {
  test(`with the ${late} late, all seven arrive for a visitor who stays`, async ({ context, server }) => {
    const release = withhold(server, path);
    const page = await load(context, `${server.origin}/start`);
    await pause(300);
    const releasedAt = Date.now();
    release();
    expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
    expect(inOrder(server.received)).toMatchObject(SEVEN);
    for (const { time } of server.events) expect(Date.parse(time)).toBeLessThan(releasedAt);
    expect(await page.evaluate(() => globalThis.wasCalled)).toBeUndefined();
    await page.evaluate(() => void Promise.reject(new Error("afterwards")));
    await expect.poll(() => server.messages.at(-1)).toContain("afterwards");
    await leave(page, server);
    expect(server.received).toHaveLength(8);
    expect(await stashes(page)).toEqual([]);
  });

  test(`with the ${late} late, the next visit delivers all seven of one who leaves`, async ({ context, server }) => {
    const release = withhold(server, path);
    const page = await load(context, `${server.origin}/start`);
    await leave(page, server);
    const leftAt = Date.now();
    expect(await stashes(page)).toHaveLength(1);
    release();
    await page.goto(`${server.origin}/quiet`);
    await ready(page);
    expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
    expect(inOrder(server.received)).toMatchObject(SEVEN);
    for (const { time } of server.events) expect(Date.parse(time)).toBeLessThan(leftAt);
    expect(await stashes(page)).toEqual([]);
  });
}

const AWKWARD = `
  const log = Logferry.getLogger("shop");
  class Card { holder = "Ana"; toString() { return "Card(***)"; } }
  class Point { x = 1; self = this; }
  log.info("Form", { form: new Map([["name", "Ana"]]), tags: new Set(["a"]), "": "error", toString: "text" });
  log.info("Paid with {} at {} for {}", new Card(), new Point(), /a+/g);
  log.info("Left over", new Point(), { bare: Object.assign(Object.create(null), { a: 1 }), at: new Date(0) });
  log.error("No stack", new DOMException("too slow", "TimeoutError"));
  log.with({ user: "u" }).error("Large", { rows: Array.from({ length: 300 }, () => ({})) }, new Error("kept"));
  const leaving = (event) => log.warn("Leaving by {}", event.type);
  document.addEventListener("visibilitychange", leaving);
  for (const type of ["pagehide", "visibilitychange"]) addEventListener(type, leaving);`;

for (const [late, path] of Object.entries({ core: pathOf("core"), file: "/log4j2.xml" })) {
  test(`with the ${late} late, a stash keeps values as a visit logs them, up to the last handler`, async ({
    context,
    server,
  }) => {
    server.files["/start"] = pageWith(AWKWARD);
    server.files["/log4j2.xml"] = withTop('<RedactionPolicy paths="fields.form.name"/>');
    const release = withhold(server, path);
    const page = await load(context, `${server.origin}/start`);
    await leave(page, server);
    release();
    expect(await comeBack(page, server)).toEqual({ queued: 0, dropped: 0 });
    const [form, paid, leftOver, noStack, large, ...last] = server.received;
    expect(form.fields).toEqual({ form: { name: "[REDACTED]" }, tags: ["a"], "": "error", toString: "text" });
    expect(paid.message).toBe("Paid with Card(***) at {x=1, self=[Circular]} for /a+/g");
    expect([leftOver.extra, leftOver.fields]).toEqual([
      [{ x: 1, self: "[Circular]" }],
      { bare: { a: 1 }, at: new Date(0).toJSON() },
    ]);
    expect(noStack.error).toMatchObject({ name: "TimeoutError", message: "too slow" });
    expect([large.error?.message, large.context]).toEqual(["kept", { user: "u" }]);
    expect(last.map(({ message }) => message).sort()).toEqual(
      ["pagehide", "visibilitychange", "visibilitychange"].map((type) => `Leaving by ${type}`),
    );
  });
}

test("without Capture, what went uncaught is not logged, in this visit or the next", async ({ context, server }) => {
  server.files["/log4j2.xml"] = withTop('<Capture errors="false"/>');
  await comeBack(await leaveEarly(context, server), server, "/start");
  expect(server.messages.filter((text) => /^Un/.test(text))).toEqual(Array(2).fill(SEVEN[5].message));
  server.files["/log4j2.xml"] = xml();
  server.requests = [];
  await comeBack(await load(context, `${server.origin}/elsewhere`), server, "/start");
  expect(server.events).toMatchObject(SEVEN.slice(0, 5));
});

test("a stash goes through the file's filters and policies, and never holds headers", async ({ context, server }) => {
  server.files["/start"] = pageWith(`
    Logferry.getLogger().info("In", { password: "hunter2", request: { headers: { cookie: "s3cret" } } });
    Logferry.getLogger().info("Noise");`);
  server.files["/log4j2.xml"] = withTop(
    '<RedactionPolicy/><StringMatchFilter text="Noise" onMatch="DENY" onMismatch="NEUTRAL"/>',
  );
  const page = await leaveEarly(context, server);
  expect(String(await stashes(page))).not.toContain("s3cret");
  await comeBack(page, server);
  expect(server.messages).toEqual(["In"]);
  expect(server.requests[0].body).not.toContain("hunter2");
});

test("a stash is bounded, keeps the most severe, and the rest is counted", async ({ context, server }) => {
  server.files["/start"] = pageWith(`
    const log = Logferry.getLogger("a");
    log.info("first");
    log.error("x".repeat(200000));
    for (let at = 0; at < 2000; at++) log.info("filler");
    log.error("severe");
    for (let at = 0; at < 12000; at++) log.info("event {}", at), log.debug("chatter");
    log.error("beyond what is held");`);
  const page = await leaveEarly(context, server);
  expect(String(await stashes(page)).length).toBeLessThan(101_000);
  const { dropped } = await comeBack(page, server);
  expect(server.messages).toEqual(expect.arrayContaining(["first", "severe"]));
  expect(server.messages.length + server.reportedDrops).toBe(14_004);
  expect(dropped).toBe(server.reportedDrops);
});

test("after a day a stash is counted, and not sent", async ({ context, server }) => {
  const page = await leaveEarly(context, server);
  await shiftClock(context, 25 * 3_600_000);
  await comeBack(page, server);
  expect([server.messages, server.reportedDrops, await stashes(page)]).toEqual([[], 7, []]);
});

test("a damaged line of a stash costs only itself", async ({ context, server }) => {
  const page = await leaveEarly(context, server);
  const [[key, text]] = await stashes(page);
  await page.evaluate(([key, text]) => localStorage.setItem(key, text), [key, text.replace('"Stopped"', '"Stop')]);
  await comeBack(page, server);
  expect([server.messages.length, server.reportedDrops]).toEqual([6, 1]);
});

test("a stash waits for its own file to be in force", async ({ context, server }) => {
  const page = await leaveEarly(context, server);
  const file = server.files["/log4j2.xml"];
  Object.assign(server.files, {
    "/log4j2.xml": "<broken",
    "/other.xml": file,
    "/other": pageWith("", 'data-config="/other.xml"'),
  });
  await comeBack(page, server);
  await comeBack(page, server, "/other");
  expect(server.received).toEqual([]);
  server.files["/log4j2.xml"] = file;
  await comeBack(page, server);
  expect(server.received).toHaveLength(7);
});

test("a stash is not sent as the events of whoever is signed in later", async ({ context, server }) => {
  server.files["/log4j2.xml"] = xml(
    '<Fetch name="remote" url="/logs" owner="$${storage:user:-}"><IndexedDbQueue/></Fetch>',
  );
  server.files["/quiet"] = pageWith('Logferry.getLogger().info("of Bo")');
  const page = await leaveEarly(context, server);
  await page.evaluate(() => localStorage.setItem("user", "bo"));
  await page.goto(`${server.origin}/quiet`);
  await ready(page);
  await flush(page, 2000);
  expect(server.messages).toEqual(["of Bo"]);
  await page.evaluate(() => localStorage.removeItem("user"));
  await flush(page);
  expect(server.messages).toHaveLength(6);
});

for (const [way, page] of Object.entries({
  'data-stash="false"': pageWith(START, 'data-config="/log4j2.xml" data-stash="false"'),
  discardQueued: pageWith(`${START}</script><script>Logferry.discardQueued()`),
})) {
  test(`${way} leaves nothing in storage`, async ({ context, server }) => {
    server.files["/start"] = page;
    expect(await stashes(await leaveEarly(context, server))).toEqual([]);
  });
}

test("a hidden page stashes, and takes that back once it can deliver", async ({ context, server }) => {
  const release = withhold(server, "/log4j2.xml");
  const page = await load(context, `${server.origin}/start`);
  await setHidden(page, true);
  expect(await stashes(page)).toHaveLength(1);
  release();
  await ready(page);
  expect(await stashes(page)).toEqual([]);
  await expect.poll(() => server.events).toHaveLength(7);
});

test("flush reports what is held if the core does not come, and errors reach the console", async ({
  context,
  server,
}) => {
  server.files[pathOf("core")] = (_, response) => response.writeHead(404).end();
  server.files["/start"] = pageWith('Logferry.getLogger("shop").info("a"); Logferry.getLogger("shop").error("Failed")');
  const page = await load(context, `${server.origin}/start`);
  expect(await flush(page, 500)).toEqual({ queued: 2, dropped: 0 });
  await expect.poll(() => page.printed.join("\n")).toMatch(/held for now[^]*Failed/);
});

test("the tag's attributes are properties, settings and consent, as on the other script", async ({
  context,
  server,
}) => {
  const attributes =
    'data-config="/log4j2.xml" data-app-version="1.4" data-message-factory="PrintfMessageFactory" data-hold-delivery';
  server.files["/start"] = pageWith('Logferry.getLogger().info("%05d", 42)', attributes);
  server.files["/log4j2.xml"] = xml('<Fetch name="remote" url="/logs?v=${sys:appVersion}"/>');
  const page = await load(context, `${server.origin}/start`);
  expect(await ready(page)).toEqual([]);
  expect(await flush(page, 300)).toEqual({ queued: 1, dropped: 0 });
  await page.evaluate(() => Logferry.releaseDelivery());
  await expect.poll(() => server.requests).toMatchObject([{ url: "/logs?v=1.4", events: [{ message: "00042" }] }]);
});

for (const [way, code] of Object.entries({
  configureFrom: 'Logferry.configureFrom("/log4j2.xml")',
  loadAll: `Logferry.loadAll().then(({ configure, fetchAppender, property }) => configure({
    root: { level: "info", appenders: [fetchAppender({ url: "/logs", headers: [property({ name: "x-a", value: "\${lower:B}" })] })] } }))`,
})) {
  test(`without data-config, events wait for ${way}`, async ({ context, server }) => {
    server.files["/start"] = pageWith(`Logferry.getLogger().info("early"); ${code}`, "");
    const page = await load(context, `${server.origin}/start`);
    await expect.poll(() => server.messages).toEqual(["early"]);
    expect(server.requests[0].headers["x-a"]).toBe(way === "loadAll" ? "b" : undefined);
    expect(ownMessages(page)).toEqual([]);
  });
}

test("a copy of the library in a bundle logs through the loader", async ({ context, server }) => {
  server.files["/start"] = pageWith(
    'import("/dist/logferry.esm.min.js").then(({ getLogger }) => (getLogger("b").info("bundled"), globalThis.isDone = true))',
  );
  const release = withhold(server, pathOf("core"));
  const page = await load(context, `${server.origin}/start`);
  await expect.poll(() => page.evaluate(() => globalThis.isDone)).toBe(true);
  release();
  await expect.poll(() => server.messages).toEqual(["bundled"]);
});

test("a first request for the file that hangs is ended, so that the next gets through", async ({ context, server }) => {
  server.files["/"] = pageWith('Logferry.getLogger().info("early")');
  failAtFirst(server, "/log4j2.xml", 1, () => undefined);
  await load(context, server.origin);
  await expect.poll(() => server.messages).toEqual(["early"]);
});
