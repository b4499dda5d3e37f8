import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { TestServer } from "../../support/test-server.js";
import { expect, flush, html, log, ownMessages, pause, test, xml } from "../support/fixtures.js";

const capturing = (options: string, attributes = "") =>
  xml(undefined, attributes).replace("<Appenders>", `<Capture ${options}/><Appenders>`);

const XHR = `(url, method = "GET", prepare) => new Promise((resolve) => {
  const xhr = new XMLHttpRequest();
  xhr.open(method, url);
  prepare?.(xhr);
  xhr.onloadend = () => resolve(xhr.responseText);
  xhr.send("s3cret");
})`;

test.beforeEach(({ server }) => {
  server.files["/echo"] = (request, response) =>
    response.writeHead(200, { "access-control-allow-origin": "*" }).end(JSON.stringify(request.headers));
  server.files["/down"] = (_, response) => response.destroy();
});

async function summary(page, server) {
  await flush(page);
  expect(server.requests.map(({ events }) => JSON.stringify(events)).join()).not.toContain("s3cret");
  return server.events.map(
    ({ level, logger, message }) => `${level} ${logger} ${message.replaceAll(server.origin, "")}`,
  );
}

test("each is off by default", async ({ open, server }) => {
  server.files["/log4j2.xml"] = capturing("");
  const page = await open("/", () => (globalThis.before = [fetch, XMLHttpRequest.prototype.send, history.pushState]));
  await page.evaluate(
    () => (document.body.click(), history.pushState(null, "", "/a"), fetch("/echo").then(() => undefined)),
  );
  expect(await summary(page, server)).toEqual([]);
  expect(
    await page.evaluate(() =>
      [fetch, XMLHttpRequest.prototype.send, history.pushState].every((one, at) => one === before[at]),
    ),
  ).toBe(true);
});

test("requests are logged without query or body, and behave as they did", async ({ open, server }) => {
  server.files["/log4j2.xml"] = capturing('network="true" rejections="false"');
  const page = await open();
  const results = await page.evaluate(`(async () => {
    const xhr = ${XHR};
    const nameOf = (error) => error.name;
    const unhandled = new Promise((resolve) => addEventListener("unhandledrejection", ({ reason }) => resolve(reason.name)));
    return [
      (await (await fetch("/echo?token=s3cret#s3cret", { headers: { "x-a": "1" } })).json())["x-a"],
      (await fetch(new Request("/missing"))).status,
      await (await fetch("data:,s3cret")).text(),
      await fetch("http://ana:s3cret@" + location.host + "/echo").then(() => "sent", nameOf),
      await fetch(new URL("/echo", location), { signal: AbortSignal.abort() }).catch(nameOf),
      (fetch("/down"), await unhandled),
      JSON.parse(await xhr("/echo?s3cret", "get", (xhr) => xhr.setRequestHeader("x-a", "2")))["x-a"],
      await xhr("/down"),
      fetch.name, fetch.length, String(fetch).includes("fetch"),
    ];
  })()`);
  expect(results).toEqual(["1", 404, "s3cret", "TypeError", "AbortError", "TypeError", "2", "", "fetch", 1, true]);
  expect(await summary(page, server)).toEqual([
    "INFO network GET /echo 200",
    "WARN network GET /missing 404",
    "INFO network GET data: 200",
    "WARN network GET /echo TypeError",
    "INFO network GET /echo AbortError",
    "WARN network GET /down TypeError",
    "INFO network GET /echo 200",
    "WARN network GET /down NetworkError",
  ]);
  expect(server.events[0].fields).toEqual({
    "http.request.method": "GET",
    "url.full": `${server.origin}/echo`,
    "http.response.status_code": 200,
    durationMs: expect.any(Number),
  });
});

test("an XMLHttpRequest that is used again, or synchronously, is logged once each time", async ({ open, server }) => {
  server.files["/log4j2.xml"] = capturing('network="true"');
  const page = await open();
  await page.evaluate(async () => {
    const xhr = new XMLHttpRequest();
    await new Promise((resolve) => {
      xhr.onload = () => {
        xhr.onload = resolve;
        xhr.open("GET", "/missing");
        xhr.send();
      };
      xhr.open("GET", "/echo");
      xhr.send();
    });
    xhr.open("GET", "/echo", false);
    xhr.send();
  });
  expect(await summary(page, server)).toEqual([
    "INFO network GET /echo 200",
    "WARN network GET /missing 404",
    "INFO network GET /echo 200",
  ]);
});

test("an XMLHttpRequest that is opened again as it fails is logged for both requests", async ({ open, server }) => {
  server.files["/log4j2.xml"] = capturing('network="true"');
  const page = await open();
  await page.evaluate(
    () =>
      new Promise((resolve) => {
        const xhr = new XMLHttpRequest();
        xhr.onload = () => resolve(undefined);
        xhr.onreadystatechange = () => {
          if (xhr.readyState !== xhr.DONE || xhr.status) return;
          xhr.open("GET", "/echo");
          xhr.send();
        };
        xhr.open("GET", "/down");
        xhr.send();
      }),
  );
  expect(await summary(page, server)).toEqual(["WARN network GET /down NetworkError", "INFO network GET /echo 200"]);
});

test("a request that shares only its path with one of ours is the application's", async ({ open, server }) => {
  let answer;
  server.files["/api"] = "";
  server.behaviour = () => new Promise((resolve) => (answer = () => resolve(204)));
  server.files["/log4j2.xml"] = capturing('network="true"')
    .replace('url="/logs"', 'url="/api?op=log"')
    .replace("<Appenders>", '<Appenders><List name="list"/>')
    .replace("</Root>", '<AppenderRef ref="list"/></Root>');
  const page = await open();
  await page.evaluate(() => (Logferry.getLogger().info("first"), void Logferry.flush()));
  await expect.poll(() => !!answer).toBe(true);
  const messages = await page.evaluate(async () => {
    await fetch("/api?op=cart");
    return Logferry.getContext()
      .getAppender("list")
      .events.map(({ message }) => message);
  });
  answer();
  expect(messages).toEqual(["first", `GET ${server.origin}/api 200`]);
});

test("our own requests never appear, even through a wrapper that waits, and ours goes on reconfiguration", async ({
  open,
  server,
}) => {
  server.files["/log4j2.xml"] = capturing('network="true" navigation="true"', 'monitorInterval="0.1"');
  const page = await open("/", () => (globalThis.before = [XMLHttpRequest.prototype.send, history.pushState]));
  await page.evaluate(() => {
    const inner = fetch;
    globalThis.fetch = globalThis.theirs = async (url, init) => {
      await new Promise((resolve) => setTimeout(resolve, 20));
      return inner(`${url}?theirs`, { ...init });
    };
    return fetch("/echo").then(() => undefined);
  });
  await log(page, 1);
  await flush(page);
  await pause(500);
  expect(await summary(page, server)).toEqual(["INFO network GET /echo 200", "INFO app event 0"]);

  server.files["/log4j2.xml"] = xml();
  await expect
    .poll(() => page.evaluate(() => XMLHttpRequest.prototype.send === before[0] && history.pushState === before[1]))
    .toBe(true);
  expect(await page.evaluate(async () => [fetch === theirs, (await fetch("/echo")).status])).toEqual([true, 200]);
  expect(await summary(page, server)).toHaveLength(2);
});

test("navigation is logged by path", async ({ open, server }) => {
  server.files["/log4j2.xml"] = capturing('navigation="true"');
  const page = await open();
  await page.evaluate(async () => {
    const popped = () => new Promise((resolve) => addEventListener("popstate", resolve, { once: true }));
    history.pushState({}, "", "/cart?q=s3cret");
    history.replaceState({}, "", "/cart?q=other#access_token=s3cret");
    await (history.back(), popped());
    location.hash = "#/orders?s3cret";
    history.pushState({}, "", "#/back#s3cret");
  });
  await pause(100);
  expect(await summary(page, server)).toEqual(
    ["/ to /cart", "/cart to /", "/ to /#/orders", "/#/orders to /#/back"].map(
      (text) => `INFO navigation Navigated from ${text}`,
    ),
  );
});

test("a click names its element, and never its text or value", async ({ open, server }) => {
  server.files["/log4j2.xml"] = capturing('clicks="true"');
  server.files["/"] += `<button id="pay" role="switch" onclick="event.stopPropagation()"><b>s3cret</b></button>
    <form id="{}"><input name="id" value="s3cret" aria-label="s3cret"><input name="localName"><input name="getAttribute"></form>
    <div><template shadowrootmode="open"><a id="inner">s3cret</a></template></div>`;
  const page = await open();
  await page.click("b");
  // Playwright itself cannot click in such a form.
  await page.evaluate(() => ["input", "form"].forEach((tag) => document.querySelector(tag).click()));
  await page.click("#inner");
  expect(await summary(page, server)).toEqual(
    ["button#pay[role=switch]", "input", "form#{}", "a#inner"].map((name) => `INFO clicks Clicked ${name}`),
  );
  expect(server.events[0].fields).toEqual({ tag: "button", id: "pay", role: "switch" });
});

test("a script, a style and an image that fail are logged", async ({ open, server }) => {
  server.files["/log4j2.xml"] = capturing('resources="true"');
  const page = await open();
  await page.evaluate(async () => {
    const all = {
      script: { src: "/a.js?s3cret" },
      link: { rel: "stylesheet", href: "/a.css" },
      img: { src: "/a.png" },
    };
    for (const [tag, members] of Object.entries(all))
      await new Promise((onerror) =>
        document.body.append(Object.assign(document.createElement(tag), members, { onerror })),
      );
  });
  expect(await summary(page, server)).toEqual(
    ["script /a.js", "link /a.css", "img /a.png"].map((name) => `WARN resources Failed to load ${name}`),
  );
});

test("traceparent goes to the page's own origin alone, with the trace of its events", async ({ open, server }) => {
  const other = await TestServer.start();
  other.files = server.files;
  server.files["/log4j2.xml"] = capturing('network="true" traceparent="true"');
  const page = await open();
  await log(page, 1);
  const [plain, ofRequest, ofXhr, own, ownOfXhr, foreign] = await page
    .evaluate(
      `(async () => {
    const xhr = ${XHR};
    const get = async (...args) => (await fetch(...args)).json();
    return [
      await get("/echo", { headers: [["x-a", "1"]] }),
      await get(new Request("/echo", { headers: { "x-a": "2" }, referrerPolicy: "no-referrer" })),
      JSON.parse(await xhr("/echo")),
      await get("/echo", { headers: { TraceParent: "own" } }),
      JSON.parse(await xhr("/echo", "GET", (xhr) => xhr.setRequestHeader("traceparent", "own"))),
      await get("${other.origin}/echo"),
    ];
  })()`,
    )
    .finally(() => other.close());
  await flush(page);
  const { traceId } = server.events[0].context;
  expect(traceId).toMatch(/^[\da-f]{32}$/);
  expect([plain, ofRequest, ofXhr].map(({ traceparent }) => traceparent)).toEqual(
    server.events.slice(1, 4).map(({ context }) => `00-${traceId}-${context.spanId}-01`),
  );
  expect([plain["x-a"], ofRequest["x-a"], ofRequest.referer]).toEqual(["1", "2", undefined]);
  expect([own, ownOfXhr, foreign, server.requests[0].headers].map(({ traceparent }) => traceparent)).toEqual([
    "own",
    "own",
    undefined,
    undefined,
  ]);
});

test("adding traceparent changes nothing else of a request, however its options are given", async ({
  open,
  server,
}) => {
  server.files["/log4j2.xml"] = capturing('traceparent="true"');
  const page = await open();
  await page.evaluate(`(async () => {
    const hidden = () => new Request("/seen", { method: "POST", body: "c", referrerPolicy: "no-referrer" });
    await fetch("/seen", new (class { get method() { return "POST"; } get body() { return "a"; } })());
    await fetch("/seen", new Proxy({}, { get: (_, key) => ({ method: "PUT", body: "b" })[key] }));
    await fetch(hidden(), {});
    await fetch(hidden(), { signal: undefined, other: 1 });
  })()`);
  expect(
    server.requests.map(({ method, body, headers }) => [method, body, !!headers.referer, !!headers.traceparent]),
  ).toEqual([
    ["POST", "a", true, true],
    ["PUT", "b", true, true],
    ["POST", "c", false, true],
    ["POST", "c", false, true],
  ]);
});

for (const order of ["before", "after"]) {
  test(`it works beside OpenTelemetry's and Sentry's wrappers, installed ${order} ours`, async ({ page, server }) => {
    const theirs = `new WebTracerProvider().register();
      globalThis.instruments = [new FetchInstrumentation(), new XMLHttpRequestInstrumentation()];
      Sentry.init({ dsn: "http://key@" + location.host + "/1", defaultIntegrations: [Sentry.breadcrumbsIntegration()], beforeBreadcrumb: (crumb) => (crumbs.push(crumb.category), null) });`;
    const ours = `configure({ autoContext: autoContext(), capture: capture({ network: true, traceparent: true }), root: { level: "info", appenders: [list] } });`;
    const contents = `import { trace } from "@opentelemetry/api";
      import { WebTracerProvider } from "@opentelemetry/sdk-trace-web";
      import { FetchInstrumentation } from "@opentelemetry/instrumentation-fetch";
      import { XMLHttpRequestInstrumentation } from "@opentelemetry/instrumentation-xml-http-request";
      import * as Sentry from "@sentry/browser";
      import { autoContext, capture, configure, getLogger, listAppender } from "logferry";
      const [list, crumbs] = [listAppender(), []];
      ${order === "before" ? theirs + ours : ours + theirs}
      globalThis.result = trace.getTracer("test").startActiveSpan("work", async (span) => {
        getLogger().info("inside");
        const answers = await Promise.all([fetch("/echo").then((answer) => answer.text()), (${XHR})("/echo")]);
        return { span: span.spanContext(), crumbs, sent: answers.map((text) => JSON.parse(text).traceparent), contexts: list.events.map(({ context }) => context) };
      });`;
    const { outputFiles } = await build({ stdin: { contents, resolveDir: process.cwd() }, bundle: true, write: false });
    Object.assign(server.files, { "/": html('<script src="/app.js"></script>'), "/app.js": outputFiles[0].text });
    await page.goto(server.origin);
    const { span, crumbs, sent, contexts } = await page.evaluate(() => globalThis.result);
    expect(contexts[0]).toMatchObject({ traceId: span.traceId, spanId: span.spanId });
    expect(sent).toEqual(Array(2).fill(expect.stringMatching(new RegExp(`^00-${span.traceId}-\\w{16}-01$`))));
    expect(contexts.map(({ traceId }) => traceId)).toEqual(Array(3).fill(span.traceId));
    expect(crumbs.sort()).toEqual(["fetch", "xhr"]);
  });
}

test("the manual's recipe sends the last 50 things with an error, and nothing without one", async ({
  open,
  server,
}) => {
  server.files["/log4j2.xml"] = /## The last 50 things[^]*?```xml\n([^]*?)```/.exec(
    readFileSync("docs/capture.md", "utf8"),
  )[1];
  const page = await open();
  await log(page, 60);
  await page.evaluate(
    () => (document.body.click(), history.pushState(null, "", "/cart"), fetch("/echo").then(() => undefined)),
  );
  expect(await summary(page, server)).toEqual([]);
  await page.evaluate(() => void Promise.reject(new Error("boom")));
  await expect.poll(() => server.events).toHaveLength(51);
  expect(server.messages[0]).toBe("event 13");
  expect(server.events.slice(-4).map(({ logger }) => logger)).toEqual(["clicks", "navigation", "network", "uncaught"]);
  expect(ownMessages(page).filter((text) => text.includes("logferry"))).toEqual([]);
});
