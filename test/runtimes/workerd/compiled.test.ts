import { compileConfiguration } from "logferry/inspect";
import { expect, test } from "vitest";
import { server, startWorker, until, withServer } from "../support.js";
import { xml } from "./support.js";

withServer();

async function worker(text: string, options = {}, { entry = "logferry/workers/code", ...miniflare } = {}) {
  const { code } = await compileConfiguration({ name: "log4j2.xml", text }, options);
  return startWorker(
    `${code!.replace("export default", "const config =")}
    import { getLogger } from "logferry";
    import { withLogging } from "${entry}";
    const fetch = (request) => (getLogger("app").info(new URL(request.url).pathname), new Response(getLogger().level.name));
    export default withLogging({ fetch }, { config });`,
    miniflare,
  );
}

test.each(["logferry/workers/code", "logferry/workers"])(
  "with %s, a fixed file reads the Worker's secrets",
  async (entry) => {
    const text = xml(
      '<Fetch name="out" url="${env:COLLECTOR}/logs"><Property name="Authorization">Bearer ${env:KEY}</Property></Fetch>',
    );
    const { get, printed } = await worker(text, {}, { entry, bindings: { COLLECTOR: server.origin, KEY: "s3cret" } });
    expect(await get("/first")).toBe("INFO");
    await until(() => expect(server.messages).toEqual(["/first"]));
    expect([server.requests[0].headers.authorization, server.fetched, printed]).toEqual(["Bearer s3cret", [], []]);
  },
);

test.each(["workerd", undefined])(
  "compiled for %s, a Worker follows the file, and refuses one that needs more",
  async (runtime) => {
    const file = (level: string, filter = "") => xml(`<Fetch name="out" url="/logs">${filter}</Fetch>`, "out", level);
    server.files["/log4j2.xml"] = (_, response) => response.writeHead(503).end();
    const { get, printed } = await worker(file("info"), {
      runtime,
      url: `${server.origin}/log4j2.xml`,
      include: ["BurstFilter"],
    });
    expect(await get("/first")).toBe("INFO");
    await until(() => expect(server.messages).toEqual(["/first"]));

    server.files["/log4j2.xml"] = file("debug", "<BurstFilter/>");
    await until(async () => expect(await get()).toBe("DEBUG"));
    server.files["/log4j2.xml"] = file("trace", '<SamplingFilter rate="0.5"/>');
    await until(async () =>
      expect((await get()) && printed.at(-1)!.message).toMatch(/log4j2.xml:1:\d+: it is refused.*<SamplingFilter>/),
    );
    expect(await get()).toBe("DEBUG");
    server.files["/log4j2.xml"] = file("warn");
    await until(async () => expect(await get()).toBe("WARN"));
  },
);

test("a file with a rolling file works where there is no disk", async () => {
  const rolling =
    '<RollingFile name="disk" fileName="a.log" filePattern="a-%i.log"><Policies><SizeBasedTriggeringPolicy size="1MB"/></Policies></RollingFile>';
  const { get, printed } = await worker(xml(`${rolling}<Fetch name="out" url="${server.origin}/logs"/>`));
  await get("/first");
  await until(() => expect(server.messages).toEqual(["/first"]));
  expect(printed.map(({ message }) => message)).toEqual([expect.stringContaining("There is no disk here")]);
});
