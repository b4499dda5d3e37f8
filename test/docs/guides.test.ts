// What the guides' samples are said to do. Those with a transcript are in walk-throughs.test.ts.
import { transform } from "esbuild";
import { configureFrom, flush, getLogger, shutdown, ThreadContext } from "logferry";
import { expect, onTestFinished, test } from "vitest";
import { server, startWorker, until, withServer } from "../runtimes/support.js";
import { compileAsTold } from "./compile-as-told.js";
import { samplesUnder } from "./pages.js";

withServer();

test("the production Worker redacts, sends its key, and falls back on its queue", async () => {
  const [file, command, worker] = samplesUnder("docs/guides/worker-in-production.md", "A Worker in production");
  const text = await compileAsTold(command.text, file.text, worker.text);
  const consumer = `export default { queue: ({ messages }, env) => env.SEEN.fetch("http://127.0.0.1/", {
    method: "POST", body: JSON.stringify(messages.map(({ body }) => body.message)) }) }`;
  const source = `${text.replace("export default", "const worker =")}\n${consumer.replace("{ queue", "{ ...worker, queue")}`;
  const queued: string[] = [];
  const { get } = await startWorker((await transform(source, { loader: "ts" })).code, {
    bindings: { LOGS_URL: `${server.origin}/logs`, LOGS_KEY: "swordfish" },
    serviceBindings: { SEEN: async (request) => (queued.push(...(await request.json())), new Response()) },
    queueProducers: { LOGS: "logs" },
    queueConsumers: { logs: { maxBatchTimeout: 0.1 } },
  });

  await get("/users/ana@example.com");
  await until(() => expect(server.messages).toEqual(["Served /users/[REDACTED]"]));
  expect(server.requests[0].headers.authorization).toBe("Bearer swordfish");

  server.behaviour = 503;
  await get("/b");
  await until(() => expect(queued).toEqual(["Served /b"]));
});

test("the filter for one user lets that user's DEBUG through, and nobody else's", async () => {
  const [{ text: file }] = samplesUnder("docs/guides/change-a-level.md", "Prepare the file");
  const [{ text: rollout }] = samplesUnder("docs/guides/change-a-level.md", "Try it on 5%");
  const { text: filter } = samplesUnder("docs/guides/change-a-level.md", "For one user").at(-1)!;
  server.files["/log4j2.xml"] = file
    .replace("<Appenders>", `${filter}<Appenders>`)
    .replace("<IndexedDbQueue/>", "")
    .replace(/<Health.*/, "")
    .replace("<Root", `${rollout.replace('"5"', '"100"').replace("2027", "2999")}<Root`)
    .replace("<Root", '<Logger name="noisy" level="off"/><Root');
  onTestFinished(async () => void (await shutdown()));
  await configureFrom(`${server.origin}/log4j2.xml`);

  ThreadContext.run({ user: "u-7" }, () => getLogger("noisy").error("turned off"));
  getLogger("shop.checkout.card").debug("everyone's");
  for (const user of ["u-1042", "u-7"]) ThreadContext.run({ user }, () => getLogger("shop.cart").debug(user));
  await flush();
  expect(server.messages).toEqual(["everyone's", "u-1042"]);
});
