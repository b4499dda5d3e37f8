import { flush, getLogger } from "logferry";
import { expect, test } from "vitest";
import { configureFetch, server, withCollector } from "../../support/collector.js";
import { printed } from "../../support/set-up.js";

withCollector();

const log = (message: string) => getLogger("app").info(message);
const arrived = () =>
  server.requests.flatMap(({ headers, events }) => events.map(({ message }) => `${headers.user}: ${message}`));

test("events wait while their owner is away, and nobody is an owner too", async () => {
  let user: string | undefined;
  const remote = configureFetch({ owner: () => user, headers: () => ({ user: user ?? "nobody" }) });
  for (user of [undefined, "ana", "ben"]) log(`of ${user}`);
  expect(await flush()).toEqual({ queued: 2, dropped: 0 });
  for (user of ["ana", undefined]) await flush();
  expect(arrived()).toEqual(["ben: of ben", "ana: of ana", "nobody: of undefined"]);
  expect(remote.getCounts()).toMatchObject({ queued: 0, delivered: 3 });
});

test.each([
  ["changes", ["ben"], []],
  ["changes and comes back", ["ben", "ana"], ["ana: hers"]],
])("headers that were awaited while the owner %s are not used", async (_, users, expected) => {
  let user = "ana";
  let calls = 0;
  async function headers() {
    if (++calls > 2) return { user };
    await new Promise((resolve) => setTimeout(resolve, 20));
    for (user of users) await flush({ timeout: 0 });
    return { user: "ben" };
  }
  configureFetch({ owner: () => user, headers });
  log("hers");
  await flush();
  expect(arrived()).toEqual(expected);
});

test("a configuration with another owner does not let the old one's backlog out", async () => {
  let user = "ana";
  const configureFor = () => configureFetch({ owner: user, headers: () => ({ user }) });
  configureFor();
  log("hers");
  user = "ben";
  configureFor();
  log("his");
  expect(await flush()).toEqual({ queued: 1, dropped: 0 });
  user = "ana";
  configureFor();
  await flush();
  expect(arrived()).toEqual(["ben: his", "ana: hers"]);
});

test.each([
  ["throws", () => null.id, "Cannot read"],
  ["is asynchronous", async () => "ana", "text or a number, at once"],
])("while the owner function %s, events are kept and one warning says why", async (_, broken, reason) => {
  let owner = broken;
  configureFetch({ owner: () => owner() });
  log("kept");
  expect(await flush()).toEqual({ queued: 1, dropped: 0 });
  expect(printed.map(({ text }) => text)).toEqual([expect.stringContaining(reason)]);
  owner = () => null;
  await flush();
  expect(server.messages).toEqual(["kept"]);
});

test("many owners keep few queues open, and what the others held is counted", async () => {
  let user = 0;
  configureFetch({ owner: () => user });
  for (user = 0; user < 20; user++) log("waiting");
  user = 19;
  await expect.poll(flush).toEqual({ queued: 7, dropped: 12 });
});
