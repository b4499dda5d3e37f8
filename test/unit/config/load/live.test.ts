import { configure, configureFrom, getContext, getLogger, setLevel } from "logferry";
import { describe, expect, test, vi } from "vitest";
import { isolateLogging, printed } from "../../support/set-up.js";
import { type Answer, gate, PATIENTLY, serve } from "../support/file-server.js";
import { linesOf, list, load, probe, problemsNow, root, xml } from "../support/samples.js";

isolateLogging();

const level = () => getLogger("app").level.name;
const watched = (rootLevel: string) => xml({ attributes: `monitorInterval="100ms"`, loggers: root(rootLevel) });

async function watch(answer: Answer) {
  const server = await serve({ "/a.xml": answer });
  await configureFrom(`${server.origin}/a.xml`);
  const morePolls = async (count: number) => {
    const wanted = server.requests.length + count;
    await expect.poll(() => server.requests.length, PATIENTLY).toBeGreaterThanOrEqual(wanted);
  };
  return { ...server, morePolls };
}

describe("monitorInterval", () => {
  test.each([
    ["etag", `"1"`, `"2"`],
    ["last-modified", "Thu, 01 Jan 2026 00:00:00 GMT", "Fri, 02 Jan 2026 00:00:00 GMT"],
  ])("polls with the %s, and follows a change", async (header, first, second) => {
    const { files, requests, morePolls } = await watch({ body: watched("info"), headers: { [header]: first } });
    await morePolls(2);
    expect(requests.slice(0, 3).map(({ status }) => status)).toEqual([200, 304, 304]);
    files["/a.xml"] = { body: watched("trace"), headers: { [header]: second } };
    await expect.poll(level, PATIENTLY).toBe("TRACE");
  });

  test("keeps the appenders and a level that was set, when only the tag changes", async () => {
    const { files, requests, morePolls } = await watch({ body: watched("info"), headers: { etag: `"1"` } });
    const lines = linesOf();
    setLevel("app", "debug");
    files["/a.xml"].headers = { etag: `"2"` };
    await morePolls(3);
    expect(requests.at(-1)?.status).toBe(304);
    expect(linesOf()).toBe(lines);
    expect(level()).toBe("DEBUG");
  });

  test.each<[string, Answer]>([
    ["a bad file", { body: "<Configuration>" }],
    ["an empty file", { body: "" }],
    ["a 404", { status: 404 }],
    ["a 500", { status: 500 }],
    ["index.html", { body: "<!DOCTYPE html><html><body></body></html>" }],
  ])("keeps the last good configuration through %s, says so once, and recovers", async (_, answer) => {
    const { files, morePolls } = await watch({ body: watched("warn") });
    files["/a.xml"] = answer;
    await morePolls(4);
    expect(problemsNow()).toEqual([expect.stringMatching(/ The last good configuration is in force\.$/)]);
    expect(printed).toHaveLength(1);
    expect(probe()).toEqual(["WARN app w"]);
    files["/a.xml"] = { body: watched("debug") };
    await expect.poll(level, PATIENTLY).toBe("DEBUG");
    expect(problemsNow()).toEqual([]);
  });

  test("goes on after a later load fails", async () => {
    const { files } = await watch({ body: watched("warn") });
    await load("<");
    files["/a.xml"] = { body: watched("debug") };
    await expect.poll(level, PATIENTLY).toBe("DEBUG");
  });

  test.each<[string, () => unknown]>([
    ["configure", () => configure({})],
    ["another file", () => load(xml())],
    ["shutdown", () => getContext().shutdown()],
    ["configure after a load that threw", () => load("<", "xml", { onError: "throw" }).catch(() => configure({}))],
  ])("counts in seconds, and leaves no timer after %s", async (_, end) => {
    const { origin } = await serve({ "/a.xml": { body: xml({ attributes: `monitorInterval="77"` }) } });
    const [set, clear] = [vi.spyOn(globalThis, "setTimeout"), vi.spyOn(globalThis, "clearTimeout")];
    await configureFrom(`${origin}/a.xml`);
    const timer = set.mock.results[set.mock.calls.findIndex(([, delay]) => delay === 77_000)].value;
    expect(timer.hasRef()).toBe(false);
    await end();
    expect(clear.mock.calls.some(([cleared]) => cleared === timer)).toBe(true);
  });
});

test("setLevel reaches descendants, and lasts until the next configuration", async () => {
  await load(xml());
  const child = getLogger("app.cart");
  setLevel("app", "trace");
  expect(child.level.name).toBe("TRACE");
  setLevel("app", undefined);
  expect(child.level.name).toBe("INFO");
  setLevel("", "off");
  expect(probe()).toEqual([]);
  await load(xml());
  expect(child.level.name).toBe("INFO");
});

test.each(["first", "last"])("of two loads the later call wins, when the earlier is answered %s", async (order) => {
  const [early, late] = [gate(), gate()];
  const { origin, requests } = await serve({
    "/a.xml": { body: xml({ appenders: list("out", "a %m") }), after: early.opened },
    "/b.xml": { body: xml({ appenders: list("out", "b %m") }), after: late.opened },
  });
  const loads = [configureFrom(`${origin}/a.xml`), configureFrom(`${origin}/b.xml`)];
  getLogger("app").info("held");
  for (const [at, { open }] of (order === "first" ? [early, late] : [late, early]).entries()) {
    open();
    await expect.poll(() => requests.length, PATIENTLY).toBe(at + 1);
  }
  await Promise.all(loads);
  await fetch(origin);
  expect(linesOf()).toEqual(["b held"]);
});

test("100 swaps under load lose and repeat nothing", async () => {
  const lists = [];
  let count = 0;
  for (let swap = 0; swap < 100; swap++) {
    const loading = load(xml({ appenders: list("out", "%m"), loggers: root().replaceAll("Root", "AsyncRoot") }));
    getLogger("app").info("{}", count++);
    await loading;
    getLogger("app").info("{}", count++);
    lists.push(linesOf());
  }
  await getContext().flush();
  expect(lists.flat()).toEqual(Array.from({ length: count }, (_, at) => String(at)));
});

describe(`onError: "throw"`, () => {
  test("resolves for a good file", async () => {
    expect(await load(xml(), "xml", { onError: "throw" })).toEqual([]);
    expect(level()).toBe("INFO");
  });

  test.each([
    ["a broken element", xml({ top: "<Nope/>" }), {}, "unknown element <Nope>"],
    ["a bad file", "<", {}, "this < begins no tag"],
    ["a wrong setting", xml(), { properties: { "logferry.messageFactory": "Nope" } }, `no plugin "Nope"`],
    ["a missing properties file", xml(), { propertiesFile: "no-such.properties" }, "no such file"],
  ])("rejects for %s, and leaves the configuration as it was", async (_, text, options, cause) => {
    await load(xml({ loggers: root("trace") }));
    await expect(load(text, "xml", { ...options, onError: "throw" })).rejects.toMatchObject({
      message: expect.stringContaining(cause),
      problems: [{ message: expect.stringContaining(cause) }],
    });
    expect(level()).toBe("TRACE");
  });
});
