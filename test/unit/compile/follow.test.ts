import { configure, configureFrom, flush, getContext, getLogger } from "logferry";
import { expect, test } from "vitest";
import { gate, PATIENTLY, serve } from "../config/support/file-server.js";
import { list, root, SAMPLES, xml } from "../config/support/samples.js";
import { isolateLogging, printed } from "../support/set-up.js";
import { compile } from "./support.js";

isolateLogging();

const file = (level: string, top = "") => xml({ attributes: 'monitorInterval="100ms"', top, loggers: root(level) });
const level = () => getLogger().level.name;
const problems = () => getContext().problems.map(({ message }) => message);

async function following(text: string, options = {}, name = "log4j2.xml") {
  const server = await serve({ [`/${name}`]: { body: text, headers: { etag: "1" } } });
  const { compiled } = await compile(text, { url: `${server.origin}/${name}`, ...options }, name);
  const publish = (body: string) => (server.files[`/${name}`] = { body });
  async function polls(count = 2) {
    const before = server.requests.length;
    await expect.poll(() => server.requests.length, PATIENTLY).toBeGreaterThan(before + count);
  }
  return { ...server, compiled, publish, polls };
}

test.each(["node", "service-worker"])(
  "on %s, the compiled file stays until another is published, and comes back",
  async (runtime) => {
    const { compiled, publish, polls, requests } = await following(file("info"), { runtime });
    const appender = configure(compiled).getAppender("out");
    await polls();
    expect([getContext().getAppender("out"), requests.at(-1)!.status]).toEqual([appender, 304]);
    publish(`\ufeff${file("info")}`);
    await polls();
    expect(getContext().getAppender("out")).toBe(appender);
    publish(file("debug"));
    await expect.poll(level, PATIENTLY).toBe("DEBUG");
    publish(file("info"));
    await expect.poll(level, PATIENTLY).toBe("INFO");
    expect(printed).toEqual([]);
  },
);

test.each(Object.entries(SAMPLES))("a service worker carries the reader of %s", async (type, text) => {
  const { compiled, publish } = await following(text, { runtime: "service-worker" }, `log4j2.${type}`);
  publish(text.replace("info", "warn"));
  configure(compiled);
  await expect.poll(level, PATIENTLY).toBe("WARN");
});

test("nothing waits for the published file, and one that is missing or broken leaves the compiled one", async () => {
  const { compiled, files, publish } = await following(file("info"));
  const { open, opened } = gate();
  files["/log4j2.xml"] = { status: 404, after: opened };
  configure(compiled);
  await flush({ timeout: 60_000 });
  open();
  await expect
    .poll(problems, PATIENTLY)
    .toEqual([expect.stringMatching(/404.*The last good configuration is in force/)]);
  publish("<Configuration>");
  await expect.poll(problems, PATIENTLY).toEqual([expect.stringContaining("never closed")]);
  expect(level()).toBe("INFO");
  publish(file("info"));
  await expect.poll(problems, PATIENTLY).toEqual([]);
});

test("a worker refuses a file that needs a plugin which it does not carry, and says which", async () => {
  const { compiled, publish } = await following(file("info"), {
    runtime: "service-worker",
    include: ["routing", "BurstFilter"],
  });
  configure(compiled);
  publish(file("debug", "\n<RegexFilter regex='a'/><RedactionPolicy/><BurstFilter/>"));
  await expect
    .poll(problems, PATIENTLY)
    .toEqual([
      expect.stringMatching(
        /log4j2.xml:2:1: it is refused, since this build does not carry <RegexFilter>, <RedactionPolicy>\./,
      ),
    ]);
  expect(level()).toBe("INFO");

  const appenders = `${list("inner")}<Routing name="out"><Routes pattern="$\${ctx:a}"><Route ref="inner"/></Routes></Routing>`;
  const elsewhere = '<RuntimeArbiter runtime="deno"><RegexFilter regex="a"/></RuntimeArbiter>';
  publish(xml({ top: `<BurstFilter/>${elsewhere}`, appenders, loggers: root("${sys:none:-warn}") }));
  await expect.poll(level, PATIENTLY).toBe("WARN");
  expect(problems()).toEqual([]);
});

test.each([
  [[], expect.stringContaining("does not carry the lookup date")],
  [["date"], String(new Date().getUTCFullYear())],
])("a worker with include %j carries the lookup for dates only if it is asked to", async (include, expected) => {
  const { compiled, publish } = await following(file("info"), { runtime: "service-worker", include });
  publish(
    file("info", '<Properties><Property name="a">${date:yyyy}</Property></Properties>').replace("%p %c %m", "${a}"),
  );
  configure(compiled);
  const outcome = () => (getLogger().info("x"), problems()[0] ?? getContext().getAppender("out")!.lines!.at(-1));
  await expect.poll(outcome, PATIENTLY).toEqual(expected);
});

test("a published file is held to allowedOrigins, and has the release", async () => {
  const { compiled, publish, origin } = await following(file("info"), { release: "1.4.2" });
  publish(xml({ appenders: `${list("out", "%X{service.version}")}<Fetch name="f" url="https://b.example"/>` }));
  configure(compiled, { allowedOrigins: [origin] });
  await expect.poll(problems, PATIENTLY).toEqual([expect.stringContaining("may not go to https://b.example")]);
  getLogger().info("a");
  expect(getContext().getAppender("out")!.lines).toEqual(["1.4.2"]);
});

test("a later configuration ends the polls", async () => {
  const { compiled, polls, requests, files, origin } = await following(file("info"));
  configure(compiled);
  await polls();
  files["/other.xml"] = { body: file("warn") };
  await configureFrom(`${origin}/other.xml`);
  await polls();
  requests.length = 0;
  await polls();
  expect(new Set(requests.map(({ url }) => url))).toEqual(new Set(["/other.xml"]));
});
