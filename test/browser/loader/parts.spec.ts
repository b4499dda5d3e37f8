import { readFileSync } from "node:fs";
import { TestServer } from "../../support/test-server.js";
import { DURABLE, expect, flush, html, log, ownMessages, pause, readStore, test, xml } from "../support/fixtures.js";
import {
  answerInRounds,
  failAtFirst,
  load,
  LOADER,
  pageWith,
  partsFetched,
  pathOf,
  ready,
  SCRIPTS,
} from "./support.js";

const HELLO = 'Logferry.getLogger().info("hello")';

const FILES = {
  xml: xml(`<Console name="console"/>${DURABLE}`),
  json: JSON.stringify({
    Configuration: {
      Appenders: { Fetch: { name: "remote", url: "/logs", IndexedDbQueue: {} } },
      Loggers: { Root: { level: "info", AppenderRef: { ref: "remote" } } },
    },
  }),
  properties: `appender.r.type = Fetch\nappender.r.name = remote\nappender.r.url = /logs
    appender.r.queue.type = IndexedDbQueue\nrootLogger = info, remote`,
  yaml: "Configuration:\n  Appenders: { Http: { name: r, url: /logs } }\n  Loggers: { Root: { level: info, AppenderRef: { ref: r } } }",
};

test.beforeEach(({ server }) => {
  server.files["/"] = pageWith(HELLO);
});

for (const format of ["xml", "json", "properties"]) {
  test(`a file of ${format} takes three round trips, and fetches only what it names`, async ({ context, server }) => {
    Object.assign(server.files, {
      "/": pageWith(HELLO, `data-config="/a.${format}"`),
      [`/a.${format}`]: FILES[format],
    });
    const rounds = answerInRounds(server, [`/a.${format}`, ...SCRIPTS.map((file) => `/dist/${file}`)]);
    const page = await load(context, server.origin);
    await expect.poll(() => server.messages).toEqual(["hello"]);
    await expect.poll(() => readStore(page, "configuration")).toHaveLength(1);
    expect(rounds).toEqual([
      ["logferry.loader.min.js"],
      [`a.${format}`, "core.min.js", `${format}.min.js`],
      ["delivery.min.js", "stored.min.js"],
    ]);
    expect(ownMessages(page)).toEqual([]);
  });
}

test("a file of YAML works, and one with a console alone needs no part but its reader", async ({ context, server }) => {
  server.files["/log4j2.xml"] = xml('<Console name="console"/>');
  await ready(await load(context, server.origin));
  expect(partsFetched(server)).toEqual(["core", "xml"]);
  Object.assign(server.files, { "/": pageWith(HELLO, 'data-config="/a.yml"'), "/a.yml": FILES.yaml });
  await load(context, server.origin);
  await expect.poll(() => server.messages).toEqual(["hello"]);
});

for (const part of ["core", "xml", "stored"]) {
  test(`the part ${part} is tried again, and nothing is lost`, async ({ context, server }) => {
    failAtFirst(server, pathOf(part), 2);
    const page = await load(context, server.origin);
    await expect.poll(() => server.messages).toEqual(["hello"]);
    expect(await page.evaluate(() => Logferry.getContext().problems)).toEqual([]);
  });
}

for (const part of ["core", "stored"]) {
  for (const [fault, answer] of Object.entries({
    "is empty": (response) => response.writeHead(200, { "content-type": "text/javascript" }).end(),
    "never comes": () => undefined,
  })) {
    test(`the part ${part} is tried again if it ${fault}`, async ({ context, server }) => {
      failAtFirst(server, pathOf(part), 1, answer);
      await context.clock.install();
      const page = await load(context, server.origin);
      await expect
        .poll(() => page.clock.runFor(5000).then(() => server.messages), { intervals: [200] })
        .toEqual(["hello"]);
    });
  }
}

for (const part of ["core", "xml", "stored"]) {
  test(`the part ${part} is asked for again once it has hung for 15 seconds`, async ({ context, server }) => {
    failAtFirst(server, pathOf(part), 1, () => undefined);
    const requests = () => server.fetched.filter((path) => path === pathOf(part)).length;
    await context.clock.install({ time: 0 });
    await context.clock.pauseAt(60_000);
    const page = await load(context, server.origin);
    await expect.poll(requests).toBe(1);
    for (let second = 1; second <= 18; second++) {
      await page.clock.runFor(1000);
      await pause(100);
      if (second === 14) expect(requests()).toBe(1);
    }
    await expect.poll(requests, { timeout: 10_000 }).toBe(2);
    await page.clock.resume();
    await expect.poll(() => server.messages).toEqual(["hello"]);
  });
}

test("a retry also asks for the plain URL, which is all that a precache knows @chromium", async ({
  context,
  server,
}) => {
  const content = readFileSync(`.${pathOf("core")}`);
  let isFirst = true;
  server.files[pathOf("core")] = ({ url }, response) => {
    response.writeHead(isFirst || url.includes("?") ? 503 : 200, { "content-type": "text/javascript" }).end(content);
    isFirst = false;
  };
  await load(context, server.origin);
  await expect.poll(() => server.messages).toEqual(["hello"]);
});

test("a change of the file fetches the parts that it adds", async ({ context, server }) => {
  server.files["/log4j2.xml"] = xml('<Console name="console"/>', 'monitorInterval="0.2"');
  const page = await load(context, server.origin);
  await ready(page);
  server.files["/log4j2.xml"] = xml();
  await expect.poll(() => page.evaluate(() => !!Logferry.getContext().getAppender("remote"))).toBe(true);
  await log(page, 1);
  await expect.poll(() => server.messages).toEqual(["event 0"]);
});

test("the stored file serves when the file is out of reach, and has no secret", async ({ context, server }) => {
  const headers = '<Property name="Authorization" value="s3cret"/>';
  server.files["/log4j2.xml"] = xml(`<Fetch name="remote" url="/logs">${headers}</Fetch><List name="list"/>`);
  const page = await load(context, server.origin);
  await expect.poll(() => readStore(page, "configuration")).toHaveLength(1);
  expect(JSON.stringify(await readStore(page, "configuration"))).not.toContain("s3cret");
  server.files["/log4j2.xml"] = (_, response) => response.destroy();
  await page.reload();
  await ready(page);
  expect(await page.evaluate(() => Logferry.getContext().getAppender("list").lines)).toEqual([
    expect.stringContaining("hello"),
  ]);
});

test("each script delivers what the other queued", async ({ context, server }) => {
  server.files["/whole"] = html('<script src="/dist/logferry.min.js" data-config="/log4j2.xml"></script>');
  server.files["/"] = pageWith();
  for (const [from, to] of [
    ["/", "/whole"],
    ["/whole", "/"],
  ]) {
    const page = await load(context, server.origin + from);
    await page.evaluate(() => Logferry.holdDelivery());
    await log(page, 1, from);
    await flush(page, 2000);
    await page.goto(server.origin + to);
    await expect.poll(() => server.messages.at(-1)).toBe(`${from} 0`);
    await page.close();
  }
});

for (const hasCors of [true, false]) {
  test(`it works from a CDN ${hasCors ? "with" : "without"} CORS`, async ({ context, server }) => {
    const cdn = await TestServer.start();
    try {
      for (const file of hasCors ? [] : SCRIPTS)
        cdn.files[`/dist/${file}`] = (_, response) =>
          response.writeHead(200, { "content-type": "text/javascript" }).end(readFileSync(`dist/${file}`));
      server.files["/"] = pageWith(HELLO).replace(LOADER, cdn.origin + LOADER);
      expect(await ready(await load(context, server.origin))).toEqual([]);
      await expect.poll(() => server.messages).toEqual(["hello"]);
      expect(partsFetched(server)).toEqual([]);
    } finally {
      cdn.close();
    }
  });
}

test("it works, retries included, under script-src 'self' and Trusted Types", async ({ context, server }) => {
  const policy = "default-src 'self'; img-src data:; require-trusted-types-for 'script'; trusted-types 'none'";
  server.files["/app.js"] = `globalThis.violations = [];
    addEventListener("securitypolicyviolation", ({ effectiveDirective }) => violations.push(effectiveDirective)); ${HELLO}`;
  server.files["/"] = html(`<meta http-equiv="content-security-policy" content="${policy}">
    <script src="${LOADER}" data-config="/log4j2.xml"></script><script src="/app.js"></script>`);
  failAtFirst(server, pathOf("delivery"), 1);
  const page = await load(context, server.origin);
  await expect.poll(() => server.messages).toEqual(["hello"]);
  expect(await page.evaluate(() => globalThis.violations)).toEqual([]);
});

test("the cases that were recorded from Log4j give its lines", async ({ context, server }) => {
  const { suites, caseCount } = await import("../../conformance/suites.js");
  Object.assign(server.files, { "/": pageWith("", ""), "/suites.json": JSON.stringify(suites) });
  const page = await load(context, server.origin);
  const result = await page.evaluate(`Logferry.loadAll().then(async () => {
    const { replay } = await import("/test/conformance/replay.js");
    return replay(Logferry, await (await fetch("/suites.json")).json());
  })`);
  expect(result).toEqual({ count: caseCount, failures: [] });
});
