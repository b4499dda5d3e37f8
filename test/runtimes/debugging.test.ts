import { describe, expect, test } from "vitest";
import { DENO, execute, scriptFile, server, startWorker, until, withServer } from "./support.js";

withServer();

describe.each([
  ["Deno", [...DENO, "--allow-net=127.0.0.1"]],
  ["Node", [process.execPath]],
])("%s", (_, runtime) => {
  const run = (source: string) => execute([...runtime, scriptFile(`import * as L from "logferry"; ${source}`)]);
  const CAPTURE = `L.configure({ capture: L.capture({ console: true }), root: { level: "all", appenders: [
    L.consoleAppender(), L.writerAppender({ write: console.log, layout: L.patternLayout({ pattern: "%c: %m|%ex{short.message}" }) })] } });`;

  test.each([
    ["setTimeout(() => { throw new Error('bad'); })", "uncaught: Uncaught Error: bad| bad\n"],
    ["Promise.reject(new Error('bad'))", "uncaught: Unhandled rejection: Error: bad| bad\n"],
  ])("%s is captured once, and still ends the process", async (source, stdout) => {
    expect(await run(CAPTURE + source)).toEqual({ code: 1, stdout, stderr: expect.stringContaining("Error: bad") });
  });

  test("a console method that calls another is captured once", async () => {
    expect((await run(`${CAPTURE} console.trace("here");`)).stdout).toBe("console: here|\n");
  });

  test("a count of repeats is delivered when the process ends, and does not keep it running", async () => {
    const { code } = await run(`L.configure({ filter: L.duplicateFilter({ interval: "1h" }),
      root: { appenders: [L.fetchAppender({ url: "${server.origin}/logs" })] } });
      L.getLogger("app").error("x"); await L.flush(); L.getLogger("app").error("x");`);
    expect([code, server.messages]).toEqual([0, ["x", "x [repeated 1 more time]"]]);
  });

  test("a quota's count is delivered when the process ends, and does not keep it running", async () => {
    const { code } = await run(`L.configure({ filter: L.quotaFilter({ max: 1, per: "1h" }),
      root: { appenders: [L.fetchAppender({ url: "${server.origin}/logs" })] } });
      for (let at = 0; at < 4; at++) L.getLogger("app").error("x");`);
    expect([code, server.messages]).toEqual([0, ["x", "x [3 suppressed]"]]);
  });

  test("a Request is readable", async () => {
    const { stderr } = await run(
      `L.configure({ root: { appenders: [L.consoleAppender()] } }); L.getLogger().error("{}", new Request("https://shop.example/a"));`,
    );
    expect(stderr).toContain("{method=GET, url=https://shop.example/a}");
  });
});

test("on Workers, a failed request brings its own recording, and a count of repeats follows the response", async () => {
  const { get } = await startWorker(`import * as L from "logferry"; import { withLogging } from "logferry/workers";
    const remote = L.fetchAppender({ url: "${server.origin}/logs", filter: L.duplicateFilter({ interval: "1h" }) });
    const config = { capture: L.capture(), root: { level: "debug", appenders: [L.flightRecorderAppender({ appenders: [remote] })] } };
    export default withLogging({ fetch(request) {
      L.getLogger("app").debug("began {}", request);
      if (request.url.endsWith("bad")) for (let at = 0; at < 3; at++) L.getLogger("app").error("failed");
      return new Response("done");
    } }, { config });`);
  await get("/good");
  await get("/bad");
  await until(() =>
    expect(server.messages).toEqual([
      expect.stringMatching(/^began \{method=GET, url=http:.*\/bad\}$/),
      "failed",
      "failed [repeated 2 more times]",
    ]),
  );
});

test("on Workers, a quota outlasts its request, and its count follows the response", async () => {
  const { get } = await startWorker(`import * as L from "logferry"; import { withLogging } from "logferry/workers";
    const remote = L.fetchAppender({ url: "${server.origin}/logs", filter: L.quotaFilter({ max: 2, per: "1h" }) });
    export default withLogging({ fetch() {
      for (let at = 0; at < 5; at++) L.getLogger("app").error("failed");
      return new Response("done");
    } }, { config: { root: { appenders: [remote] } } });`);
  await get("/");
  await until(() => expect(server.messages).toEqual(["failed", "failed", "failed [3 suppressed]"]));
  await get("/");
  await until(() => expect(server.messages.slice(3)).toEqual(["failed [5 suppressed]"]));
});
