import { expect, test } from "vitest";
import { numbered, server, until, withServer } from "../support.js";
import { file, LOG_PATH, start, wrapped, xml } from "./support.js";

withServer();

test("delivery can go through a service binding", async () => {
  const bodies = [];
  const COLLECTOR = async (request) => (bodies.push(await request.text()), new Response("unread"));
  server.files["/log4j2.xml"] = xml('<Fetch name="out" url="/logs" binding="COLLECTOR"/>');
  await (await wrapped(LOG_PATH, file(), { serviceBindings: { COLLECTOR } })).get("/bound");
  await until(() => expect(bodies).toEqual([expect.stringContaining('"/bound"')]));
  expect(server.requests).toEqual([]);
});

test("CloudflareQueue writes within a queue's limits, and a Failover sends it what the collector does not take", async () => {
  server.behaviour = ({ url }) => (url === "/logs/down" ? 503 : 204);
  server.files["/log4j2.xml"] =
    xml(`<Fetch name="first" url="/logs/down"/><CloudflareQueue name="queue" binding="LOGS"/>
    <Failover name="out" primary="first"><Failovers><AppenderRef ref="queue"/></Failovers></Failover>`);
  const { get } = await start(
    `export default withLogging({
      fetch() {
        for (let at = 0; at < 250; at++) log.info("event {}", at, { padding: at < 120 ? "" : "é".repeat(2000) });
        log.info("too large", { padding: "é".repeat(70000) });
        return new Response();
      },
      queue: ({ messages }) => fetch("${server.origin}/logs", { method: "POST", body: messages.map(({ body }) => JSON.stringify(body)).join("\\n") }),
    }, { config: ${file()} });`,
    { queueProducers: { LOGS: "logs" }, queueConsumers: { logs: { maxBatchSize: 100, maxBatchTimeout: 0.1 } } },
  );
  await get();
  await until(() => expect([server.messages.sort(), server.reportedDrops]).toEqual([numbered(250).sort(), 1]));
});
