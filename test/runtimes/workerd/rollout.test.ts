import { compileConfiguration } from "logferry/inspect";
import { expect, test } from "vitest";
import { server, startWorker, until, withServer } from "../support.js";
import { file, start, xml } from "./support.js";

withServer();

const LEVEL = "{ fetch: () => new Response(getLogger().level.name) }";
const remote = () => `<Fetch name="out" url="${server.origin}/logs" batchDelay="0"/>`;
const of = (logger: string) => server.events.filter((event) => event.logger === logger);
const polling = (options?: object) => start(`export default withLogging(${LEVEL}, { config: ${file()} });`, options);

async function compiled(text: string) {
  const { code } = await compileConfiguration({ name: "log4j2.xml", text }, { runtime: "workerd" });
  return startWorker(`${code!.replace("export default", "const config =")}
    import { getLogger } from "logferry";
    import { withLogging } from "logferry/workers/code";
    export default withLogging(${LEVEL}, { config });`);
}

test("a wrong file is refused and reported, and the next one arrives", async () => {
  server.files["/log4j2.xml"] = xml(remote());
  const { get } = await polling();
  await until(async () => expect(await get()).toBe("INFO"));
  server.files["/log4j2.xml"] = xml(remote(), "otu", "debug");
  await until(async () => expect([await get(), server.refusals.length]).toEqual(["INFO", 1]));
  server.files["/log4j2.xml"] = xml(remote(), "out", "warn");
  await until(async () => expect(await get()).toBe("WARN"));
  expect(server.refusals).toHaveLength(1);
});

test.each(["2024-09-23", "2025-01-01", "2026-04-01"])(
  "with the compatibility date %s, a poll has a cache ask the origin",
  async (compatibilityDate) => {
    const seen = [];
    server.files["/log4j2.xml"] = ({ headers }, response) => {
      seen.push([headers["cache-control"], headers.pragma, headers["if-none-match"]]);
      response.writeHead(200, { etag: '"1"' }).end(xml(remote()));
    };
    const { get } = await polling({ compatibilityDate });
    await until(async () => expect((await get()) && seen.length).toBeGreaterThan(1));
    expect(seen.slice(0, 2)).toEqual([
      ["max-age=0", "no-cache", undefined],
      ["max-age=0", "no-cache", '"1"'],
    ]);
  },
);

test("a compiled rollout is right from the first request, though the clock starts at 0, and lapses", async () => {
  const end = new Date(Date.now() + 15_000).toISOString();
  const root = (attributes: string, level: string) =>
    `<RolloutArbiter ${attributes}><Root level="${level}"><AppenderRef ref="out"/></Root></RolloutArbiter>`;
  const select = `<Select>${root('until="2001-01-01T00:00Z"', "trace")}${root(`until="${end}"`, "debug")}${root("", "warn")}</Select>`;
  const { get } = await compiled(xml(remote()).replace(/<Root.*Root>/, select));
  const first = await get();
  expect(first === "DEBUG" || (first === "WARN" && Date.now() > Date.parse(end))).toBe(true);
  await until(async () => expect(await get()).toBe("WARN"));
});

test("Health reports during requests, and never between them", async () => {
  const { get } = await compiled(xml(remote(), "out", "off").replace("<Appenders>", '<Health interval="200ms"/>$&'));
  await get();
  await until(() => expect(of("logferry.health")).toMatchObject([{ fields: { source: "compiled" } }]));
  await new Promise((resolve) => setTimeout(resolve, 700));
  expect(of("logferry.health")).toHaveLength(1);
  await get();
  await until(() => expect(of("logferry.health")).toHaveLength(2));
});
