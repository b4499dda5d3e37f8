import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { compileConfiguration } from "logferry/inspect";
import {
  DURABLE,
  expect,
  flush,
  html,
  leaveBacklog,
  log,
  numbered,
  ownMessages,
  readStore,
  test,
  visit,
  xml,
} from "./support/fixtures.js";
import { launchAtOrigin, ORIGIN, restoreStorage } from "./support/stored-format.js";

const file = (level = "info", appenders = DURABLE) => xml(appenders, 'monitorInterval="100ms"').replace("info", level);
const level = (page) => page.evaluate(() => Logferry.getLogger().level.name);
const stored = (page) => readStore(page, "configuration");
const OFFLINE = (request) => request.socket.destroy();

/** Serves a page at /app with `text` compiled into it. Gives a test of whether its reader has been fetched. */
async function deploy(server, text: string, options = {}, runOptions = "{}") {
  const { code } = await compileConfiguration(
    { name: "log4j2.xml", text },
    { url: "/log4j2.xml", runtime: "browser", ...options },
  );
  const contents = `${code!.replace("export default", "const compiled =")}
    import { configure, flush, getContext, getLogger, holdDelivery } from "logferry";
    configure(compiled, ${runOptions});
    globalThis.Logferry = { flush, getContext, getLogger, holdDelivery, atStart: getLogger().level.name };`;
  const { outputFiles } = await build({
    ...{ stdin: { contents, resolveDir: "." }, outdir: "out", bundle: true, splitting: true, write: false },
    format: "esm",
  });
  for (const { path, text } of outputFiles) server.files[`/${basename(path)}`] = text;
  server.files["/app"] = html('<script type="module" src="/stdin.js"></script>');
  server.files["/log4j2.xml"] = text;
  server.fetched.length = 0;
  return () => server.fetched.some((path) => String(server.files[path]).includes("is never closed"));
}

async function polls(server) {
  const count = () => server.fetched.filter((path) => path === "/log4j2.xml").length;
  const before = count();
  await expect.poll(count).toBeGreaterThan(before + 2);
}

test("the reader is loaded only once the published file differs, and then any plugin works", async ({
  server,
  open,
}) => {
  const hasReader = await deploy(server, file());
  server.files["/log4j2.xml"] = file().replaceAll("\n", "\r\n");
  const page = await open("/app");
  await log(page, 1);
  await polls(server);
  expect([await page.evaluate(() => Logferry.atStart), hasReader(), await stored(page)]).toEqual(["INFO", false, []]);

  server.files["/log4j2.xml"] = file("debug").replace(
    "<Appenders>",
    '<RegexFilter regex="secret.*" onMatch="DENY" onMismatch="NEUTRAL"/>$&',
  );
  await expect.poll(() => level(page)).toBe("DEBUG");
  await log(page, 1, "secret");
  await log(page, 1, "later");
  await flush(page);
  expect([server.messages, hasReader(), ownMessages(page)]).toEqual([["event 0", "later 0"], true, []]);
});

for (const [fault, answer] of Object.entries({ fails: OFFLINE, hangs: () => undefined })) {
  test(`a start whose network ${fault} takes the stored copy of a changed file`, async ({ server, open }) => {
    await deploy(server, file());
    server.files["/log4j2.xml"] = file("debug");
    const first = await open("/app");
    await expect.poll(() => stored(first)).toHaveLength(1);
    await first.close();
    server.files["/log4j2.xml"] = answer;
    const page = await open("/app");
    await expect.poll(() => level(page)).toBe("DEBUG");
    server.files["/log4j2.xml"] = file();
    if (fault === "fails") await expect.poll(() => level(page)).toBe("INFO");
  });
}

const LATER = {
  "a build of another file": (server) => deploy(server, file("warn")),
  "another release of the same file": (server) => deploy(server, file(), { release: "2" }),
  async "a visit that found the compiled file published again"(server, open) {
    const hasReader = await deploy(server, file());
    const page = await open("/app");
    await expect.poll(() => stored(page)).toEqual([]);
    await page.close();
    return hasReader;
  },
};

for (const [name, later] of Object.entries(LATER)) {
  test(`a stored copy does not override ${name}`, async ({ server, open }) => {
    await deploy(server, file());
    server.files["/log4j2.xml"] = file("debug");
    const first = await open("/app");
    await expect.poll(() => stored(first)).toHaveLength(1);
    await first.close();
    const hasReader = await later(server, open);
    server.files["/log4j2.xml"] = OFFLINE;
    const page = await open("/app");
    await polls(server);
    expect([await level(page), hasReader()]).toEqual([await page.evaluate(() => Logferry.atStart), false]);
    expect(ownMessages(page)).toEqual([
      expect.stringMatching(/log4j2.xml: it could not be fetched.*last good configuration/),
    ]);
  });
}

for (const [fault, answer] of Object.entries({
  missing: undefined,
  malformed: "<Configuration>",
  "a page": html(""),
})) {
  test(`a stored copy that lacks its headers does not stop delivery when the file is ${fault}`, async ({
    server,
    open,
  }) => {
    const keyed = '<Fetch name="remote" url="/logs"><Property name="key">s3cret</Property></Fetch>';
    await deploy(server, file("info", keyed));
    server.files["/log4j2.xml"] = file("debug", keyed);
    const first = await open("/app");
    await expect.poll(() => stored(first)).toHaveLength(1);
    await first.close();
    server.files["/log4j2.xml"] = answer;
    const page = await open("/app");
    await expect.poll(() => ownMessages(page)).not.toEqual([]);
    await polls(server);
    await polls(server);
    await log(page, 1);
    expect([await flush(page, 5000), server.requests[0]?.headers.key]).toEqual([{ queued: 0, dropped: 0 }, "s3cret"]);
  });
}

test("a host's index page in the file's place is reported, and loads no reader", async ({ server, open }) => {
  const hasReader = await deploy(server, file());
  server.files["/log4j2.xml"] = html("<title>Shop</title>");
  const page = await open("/app");
  await polls(server);
  expect([hasReader(), ownMessages(page)]).toEqual([false, [expect.stringContaining("it is an HTML page")]]);
});

test("with store: false, a changed file is not stored", async ({ server, open }) => {
  await deploy(server, file(), {}, "{ store: false }");
  server.files["/log4j2.xml"] = file("debug");
  const page = await open("/app");
  await expect.poll(() => level(page)).toBe("DEBUG");
  await polls(server);
  expect(await stored(page)).toEqual([]);
});

test("a reader that does not arrive is asked for again, and the compiled file serves meanwhile", async ({
  server,
  open,
}) => {
  await deploy(server, file());
  const reader = Object.keys(server.files).find((path) => path.startsWith("/on-demand"))!;
  const content = server.files[reader];
  server.files[reader] = (_, response) => response.writeHead(503).end();
  server.files["/log4j2.xml"] = file("debug");
  const page = await open("/app");
  await expect.poll(() => ownMessages(page)).toContainEqual(expect.stringContaining("could not be loaded"));
  await log(page, 1);
  await expect.poll(() => server.messages).toEqual(["event 0"]);
  server.files[reader] = content;
  await expect.poll(() => level(page)).toBe("DEBUG");
});

test("a compiled page and one that reads the file deliver each other's backlog", async ({ server, open }) => {
  await deploy(server, file());
  await leaveBacklog(await open("/"), 3, "read");
  const page = await open("/app");
  await expect.poll(() => server.messages).toEqual(numbered(3, "read"));
  await leaveBacklog(page, 3, "compiled");
  await open("/");
  await expect.poll(() => server.messages).toEqual([...numbered(3, "read"), ...numbered(3, "compiled")]);
});

test("it takes over what release 0.2 queued for that URL, and not its stored file @chromium", async ({ server }) => {
  const { recordedAt, logged, storage } = JSON.parse(
    readFileSync("test/browser/stored-formats/version-1-credentials.json", "utf8"),
  );
  await deploy(server, file("warn"));
  server.files["/log4j2.xml"] = OFFLINE;
  const browser = await launchAtOrigin(server);
  try {
    const context = await browser.newContext();
    await context.addInitScript(
      `{ const { now } = Date; Date.now = () => now() + ${recordedAt + 3_600_000 - Date.now()}; }`,
    );
    const blank = await context.newPage();
    await blank.goto(`${ORIGIN}/elsewhere`);
    await restoreStorage(blank, storage);
    const page = await visit(context, `${ORIGIN}/app`);
    const expected = logged.filter(({ logger }) => /^(shop|closing)/.test(logger)).map(({ id }) => id);
    await expect.poll(() => server.events.map(({ id }) => id).sort()).toEqual(expected.sort());
    await polls(server);
    expect(await level(page)).toBe("WARN");
  } finally {
    await browser.close();
  }
});
