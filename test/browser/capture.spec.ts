import { expect, flush, html, test } from "./support/fixtures.js";

const file = (capture: string, url = "/logs") => `<Configuration>${capture}
  <Appenders><Console name="console"/><Fetch name="remote" url="${url}"/><List name="list"/></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="console"/><AppenderRef ref="remote"/><AppenderRef ref="list"/></Root></Loggers></Configuration>`;

test.beforeEach(({ server }) => {
  server.files["/log4j2.xml"] = file('<Capture console="true"/>');
  server.files["/strict"] =
    html(`<meta http-equiv="Content-Security-Policy" content="img-src data:; connect-src ${server.origin}/log4j2.xml ${server.origin}/logs">
    <script src="/dist/logferry.min.js" data-config="/log4j2.xml"></script><script src="/app.js"></script>`);
  server.files["/app.js"] = `function misbehave() {
    console.log("printed %s", "once", { id: 7 });
    Logferry.getLogger("app").info("logged");
    Logferry.statusLogger.warn("status");
    setTimeout(() => { throw new TypeError("thrown"); });
    setTimeout(() => { throw "text"; });
    Promise.reject(new Error("rejected"));
    new Image().src = "/blocked.png";
  }`;
});

test("with Capture, Console and Fetch all on, each event arrives once and is printed once", async ({
  open,
  server,
}) => {
  const page = await open("/strict");
  await page.evaluate(() => misbehave());
  await expect.poll(async () => (await flush(page), server.received.length)).toBeGreaterThanOrEqual(6);
  await flush(page);
  expect(server.received.map(({ logger, level, message }) => `${logger} ${level} ${message}`).sort()).toEqual([
    "app INFO logged",
    "console INFO printed once",
    `csp WARN CSP violation: img-src ${server.origin}/blocked.png`,
    "uncaught ERROR Uncaught TypeError: thrown",
    "uncaught ERROR Uncaught text",
    "uncaught ERROR Unhandled rejection: Error: rejected",
  ]);
  expect(server.events.find(({ error }) => error?.name === "TypeError").error.stack).toContain("/app.js:5");
  expect(server.events.find(({ message }) => message === "Uncaught text").fields).toMatchObject({ line: 6 });
  const times = (text: string) => page.printed.filter((line) => line.includes(text)).length;
  expect(["printed", "logged", "thrown", "CSP violation:"].map(times)).toEqual([1, 1, 1, 0]);
});

test("a policy that blocks the collector is logged once, however often it is tried", async ({ open, server }) => {
  server.files["/log4j2.xml"] = file('<Capture console="true"/>', "/forbidden");
  const page = await open("/strict");
  const lines = await page.evaluate(async () => {
    let violations = 0;
    addEventListener("securitypolicyviolation", () => violations++);
    Logferry.getLogger("app").info("logged");
    while (violations < 3) await Logferry.flush({ timeout: 200 });
    return Logferry.getContext().getAppender("list").lines;
  });
  expect(lines).toEqual(["logged", `CSP violation: connect-src ${server.origin}/forbidden`]);
});

test("a configuration without it ends the capture", async ({ open }) => {
  const page = await open("/strict");
  const lines = await page.evaluate(async (text) => {
    const context = await Logferry.configureFrom({ text, type: "xml" });
    const heard = ["error", "unhandledrejection", "securitypolicyviolation"].map(
      (type) => new Promise((resolve) => addEventListener(type, resolve)),
    );
    misbehave();
    await Promise.all(heard);
    return context.getAppender("list").lines;
  }, file(""));
  expect(lines).toEqual(["logged"]);
});

test("a failed assertion is logged, and a script that did not load is named", async ({ open, server }) => {
  const page = await open("/strict");
  await page.evaluate(() => {
    console.assert(true, "holds");
    console.assert(false, "total is %d", 7);
    new Promise((_, onerror) =>
      document.head.append(Object.assign(document.createElement("script"), { src: "/gone.js?v=2&token=abc", onerror })),
    );
  });
  await expect
    .poll(async () => (await flush(page), server.received.map(({ level, message }) => `${level} ${message}`)))
    .toEqual([
      "ERROR Assertion failed: total is 7",
      `ERROR Unhandled rejection: {type=error, target=<script src="${server.origin}/gone.js?v=2&token=[REDACTED]">}`,
    ]);
});
