// `configureFrom()` with no file named.
import { expect, html, ownMessages, readStore, test, xml } from "./support/fixtures.js";

const TYPES = ["properties", "yaml", "yml", "json", "jsn", "jsonc", "xml"];
const SCRIPTS = ["logferry.min.js", "logferry.loader.min.js"];

const json = (level: string, more = {}) =>
  JSON.stringify({
    Configuration: {
      ...more,
      Appenders: { Fetch: { name: "remote", url: "logs" } },
      Loggers: { Root: { level, AppenderRef: { ref: "remote" } } },
    },
  });

const level = (page) => page.evaluate(() => Logferry.getLogger().level.name);
const problems = (page) => page.evaluate(() => loading.then(({ problems }) => problems.map(({ message }) => message)));
const asked = (server) => server.fetched.filter((path) => path.startsWith("/log4j2."));

function answerAll(server, answer) {
  for (const type of TYPES) server.files[`/log4j2.${type}`] = answer;
}

for (const script of SCRIPTS) {
  test.describe(script, () => {
    test.beforeEach(({ server }) => {
      server.files["/"] = html(
        `<script src="/dist/${script}"></script><script>loading = Logferry.configureFrom()</script>`,
      );
    });

    test("a host that answers every path with its page hides no file", async ({ server, open }) => {
      answerAll(server, html("<title>Shop</title>"));
      server.files["/log4j2.xml"] = xml();
      const page = await open();
      expect([await problems(page), await level(page)]).toEqual([[], "INFO"]);
    });

    test("what was found is stored, and serves a start with no network", async ({ server, open }) => {
      server.files["/log4j2.json"] = json("debug");
      const first = await open();
      await expect.poll(() => readStore(first, "configuration")).toHaveLength(1);
      answerAll(server, (request) => request.socket.destroy());
      const page = await open();
      expect(await problems(page)).toEqual([expect.stringContaining("The last good configuration is in force")]);
      await page.evaluate(() => Logferry.getLogger("app").debug("offline"));
      await expect.poll(() => server.messages).toEqual(["offline"]);
    });

    test("polls ask only for what was found, until that is gone", async ({ server, open }) => {
      server.files["/log4j2.json"] = json("debug", { monitorInterval: "100ms" });
      const page = await open();
      expect(await problems(page)).toEqual([]);
      server.files["/log4j2.json"] = json("warn", { monitorInterval: "100ms" });
      await expect.poll(() => level(page)).toBe("WARN");
      expect(asked(server).filter((path) => path !== "/log4j2.json")).toHaveLength(TYPES.length - 1);
      server.files["/log4j2.json"] = html("");
      await expect.poll(() => level(page)).toBe("INFO");
      expect(ownMessages(page)).toEqual([]);
    });
  });
}

test("a poll that fails does not turn to another file", async ({ server, open }) => {
  server.files["/log4j2.json"] = json("debug", { monitorInterval: "100ms" });
  server.files["/"] = html('<script src="/dist/logferry.min.js"></script><script>Logferry.configureFrom()</script>');
  const page = await open();
  server.files["/log4j2.json"] = (_, response) => response.writeHead(503).end();
  await expect.poll(() => ownMessages(page)).toEqual([expect.stringContaining("log4j2.json: the server answered 503")]);
  expect(await level(page)).toBe("DEBUG");
});

test("behind a captive portal, events are held until the file comes", async ({ server, context }) => {
  answerAll(server, html("Sign in"));
  server.files["/"] = html(`<script src="/dist/logferry.min.js"></script>
    <script>loading = Logferry.configureFrom(); Logferry.getLogger("app").info("held")</script>`);
  const page = await context.newPage();
  await page.goto(server.origin);
  expect(await problems(page)).toEqual([expect.stringContaining("it is an HTML page")]);
  server.files["/log4j2.json"] = json("info");
  await expect.poll(() => server.messages).toEqual(["held"]);
});
