// Events go out only under the credentials that they were logged for.
import { expect, flush, html, leaveBacklog, log, numbered, pause, readStore, test, xml } from "../support/fixtures.js";

const withKey = (key: string, attributes = "") =>
  xml(
    `<Fetch name="remote" url="/logs" ${attributes}><Property name="X-Key" value="${key}"/><IndexedDbQueue/></Fetch>`,
  );

function serveApplication(server, path: string, fileUrl: string, file: string) {
  server.files[path] = html(`<script src="/dist/logferry.min.js" data-config="${fileUrl}"></script>`);
  server.files[fileUrl.split("?")[0]] = file;
}

/** Each key, with the messages that arrived under it. */
function byKey(server) {
  const found = {};
  for (const { headers, events, isAccepted } of server.requests)
    if (isAccepted)
      found[headers["x-key"]] = [
        ...new Set([...(found[headers["x-key"]] ?? []), ...events.map(({ message }) => message)]),
      ];
  return found;
}

const allStored = async (page) =>
  JSON.stringify([
    await readStore(page, "queue"),
    await readStore(page, "configuration"),
    await page.evaluate("({ ...localStorage })"),
  ]);

test("two applications that post to one URL each send only their own backlog", async ({ server, open }) => {
  for (const name of ["a", "b"]) {
    serveApplication(server, `/${name}`, `/${name}.xml`, withKey(name));
    await leaveBacklog(await open(`/${name}`), 3, name);
  }
  await flush(await open("/b"));
  expect(byKey(server)).toEqual({ b: numbered(3, "b") });
  await flush(await open("/a"));
  expect(byKey(server)).toEqual({ a: numbered(3, "a"), b: numbered(3, "b") });
});

for (const [change, url, key] of [
  ["its key is rotated", "/log.xml?v=1", "new"],
  ["its key and the version in its URL change", "/log.xml?v=2", "new"],
  ["it is renamed and keeps its key", "/log.5f3a.xml", "old"],
]) {
  test(`a file takes over its backlog when ${change}`, async ({ server, open }) => {
    serveApplication(server, "/", "/log.xml?v=1", withKey("old"));
    await leaveBacklog(await open(), 3);
    serveApplication(server, "/", url, withKey(key));
    expect(await flush(await open())).toEqual({ queued: 0, dropped: 0 });
    expect(byKey(server)).toEqual({ [key]: numbered(3) });
  });
}

test("the next user of a device does not send the last one's backlog, and no name is stored", async ({
  server,
  open,
}) => {
  server.files["/log4j2.xml"] = withKey("first", 'owner="ana@example.com"');
  await leaveBacklog(await open(), 3, "hers");
  server.files["/log4j2.xml"] = withKey("second", 'owner="${user}"').replace(
    "<Appenders>",
    '<Properties><Property name="user">ben@example.com</Property></Properties><Appenders>',
  );
  const page = await open();
  await log(page, 3, "his");
  await flush(page);
  expect(byKey(server)).toEqual({ second: numbered(3, "his") });
  expect(await allStored(page)).not.toContain("example.com");
  await page.close();

  server.files["/log4j2.xml"] = withKey("third", 'owner="ana@example.com"');
  await flush(await open());
  expect(byKey(server)).toEqual({ second: numbered(3, "his"), third: numbered(3, "hers") });
});

test("events logged under the stored configuration belong to its owner", async ({ server, open }) => {
  const file = (server.files["/log4j2.xml"] = withKey("key", 'owner="ana"'));
  const first = await open();
  await expect.poll(() => readStore(first, "configuration")).toHaveLength(1);
  expect(await allStored(first)).not.toContain('"ana"');
  await first.close();
  server.files["/log4j2.xml"] = (_, response) => response.writeHead(503).end();
  await leaveBacklog(await open(), 3);
  server.files["/log4j2.xml"] = file;
  await flush(await open());
  expect(byKey(server)).toEqual({ key: numbered(3) });
});

test("a file's owner can follow the page's storage, with no reload and no further event", async ({ server, open }) => {
  server.files["/log4j2.xml"] = xml('<Fetch name="remote" url="/logs" batchDelay="1h" owner="$${storage:user:-}"/>');
  const page = await open();
  await page.evaluate(() => {
    localStorage.user = "ana";
    Logferry.getLogger().info("hers");
    localStorage.user = "ben";
    Logferry.getLogger().info("his");
  });
  await flush(page);
  expect(server.messages).toEqual(["his"]);
  await page.evaluate(() => (localStorage.user = "ana"));
  await expect.poll(() => server.messages).toEqual(["his", "hers"]);
});

test("a page that is left just after a change of user sends nothing under the old token", async ({ server, open }) => {
  const page = await open("/unconfigured");
  await page.evaluate(async () => {
    let user = "ana";
    const headers = () => new Promise((resolve) => setTimeout(resolve, user === "ana" ? 0 : 60_000, { "X-Key": user }));
    const remote = Logferry.fetchAppender({
      url: "/logs",
      headers,
      owner: () => user,
      queue: Logferry.indexedDbQueue(),
    });
    Logferry.configure({ root: { level: "info", appenders: [remote] } });
    Logferry.getLogger().info("hers");
    await Logferry.flush();
    user = "ben";
    Logferry.getLogger().info("his");
  });
  await page.goto(`${server.origin}/elsewhere`);
  await pause(500);
  expect(byKey(server)).toEqual({ ana: ["hers"] });
});
