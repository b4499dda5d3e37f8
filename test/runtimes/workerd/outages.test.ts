import { expect, test } from "vitest";
import { server, until, withServer } from "../support.js";
import { inCode, start, wrapped } from "./support.js";

withServer();

test("after many failures, a request's event still gets an attempt in that request's time", async () => {
  server.behaviour = 503;
  const { get } = await wrapped(
    `if (request.url.endsWith("last")) log.error("last");
    else for (let round = 0; round < 12; round++) (log.info("early"), await flush({ timeout: 100 }))`,
    inCode(),
  );
  await get();
  server.behaviour = 204;
  const failures = server.requests.length;
  await get("/last");
  await until(() => expect(server.messages).toContain("last"));
  expect(failures).toBeGreaterThan(7);
  // The first request's last failure and the success are no 15 to 30 seconds apart.
  expect(server.requests.find(({ isAccepted }) => isAccepted).at - server.requests[failures - 1].at).toBeLessThan(
    14_000,
  );
});

test("a Durable Object's last error goes out after an outage that outlasts a request's time", async () => {
  server.behaviour = () => (server.requests.length === 1 ? { status: 503, headers: { "retry-after": "22" } } : 204);
  const { get } = await start(
    `export const Room = withLogging(class { fetch() { log.error("last"); return new Response(); } }, { config: ${inCode("batchDelay: 0")} });
    export default { fetch: (request, env) => env.ROOM.getByName("a").fetch(request) };`,
    { durableObjects: { ROOM: "Room" } },
  );
  await get();
  await until(() => expect(server.messages).toEqual(["last"]));
});
