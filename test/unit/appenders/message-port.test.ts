import { configure, flush, getLogger, getMarker, listAppender, messagePortAppender, receiveEvents } from "logferry";
import { expect, onTestFinished, test, vi } from "vitest";
import { capture } from "../support/capture.js";
import { isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

/** A scope of its own stands for the other realm. */
function connect() {
  const { port1, port2 } = new MessageChannel();
  const sent = listAppender();
  const module = "https://shop.test/worker/main.js";
  configure({ scope: module, root: { level: "all", appenders: [sent, messagePortAppender({ port: port1 })] } });
  const stop = receiveEvents(port2);
  onTestFinished(() => {
    stop();
    port1.close();
  });
  return { remote: getLogger("worker", { module }), sent: sent.events, port: port1 };
}

test("an event arrives whole, under the receiver's levels", async () => {
  const { events, context } = capture();
  context.setLevel("worker", "info");
  const { remote, sent } = connect();
  remote.debug("hidden");
  const marker = getMarker("UPDATE").addParents(getMarker("SQL"));
  remote.with({ user: "ana" }).warn(marker, "Order {}", 7, { run() {} }, new Error("boom", { cause: 1 }), 5);
  await vi.waitFor(() => expect(events).toHaveLength(1));
  expect(events[0]).toEqual({ ...sent[1], realm: "main", thrown: undefined });
});

test("other messages are ignored, and a false event is counted", async () => {
  const { lines } = capture();
  const { remote, port } = connect();
  for (const message of [null, "hello", { other: 1 }, { logferry: { message: 7 } }]) port.postMessage(message);
  remote.info("real");
  await vi.waitFor(() => expect(lines).toEqual(["real"]));
  expect((await flush()).dropped).toBe(1);
});

test("a receiver with nothing configured shows errors on its console", async () => {
  const { remote } = connect();
  remote.info("hidden");
  remote.error("shown");
  await vi.waitFor(() => expect(printed.map(({ text }) => text)).toEqual(["ERROR worker - shown"]));
});

test("a window takes events only from the origins that it lists, until it stops", () => {
  const { lines } = capture();
  const window = new EventTarget();
  const stop = receiveEvents(window, { origins: ["https://frame.test"] });
  const port = {
    postMessage: (data: { logferry: { message: string } }) =>
      window.dispatchEvent(new MessageEvent("message", { data, origin: data.logferry.message })),
  };
  const module = "https://frame.test/main.js";
  configure({ scope: module, root: { appenders: [messagePortAppender({ port })] } });
  const { error } = getLogger("frame", { module });
  error("https://other.test");
  error("https://frame.test");
  stop();
  error("https://frame.test");
  expect(lines).toEqual(["https://frame.test"]);
});

test("outside a frame or a worker, it asks for a port", () => {
  expect(() => messagePortAppender()).toThrow(/needs a port/);
});

test("an error with no stack survives a port that goes through JSON, as an extension's does", () => {
  const { events } = capture();
  const target = new EventTarget();
  onTestFinished(receiveEvents(target));
  const port = {
    postMessage: (data) =>
      target.dispatchEvent(new MessageEvent("message", { data: JSON.parse(JSON.stringify(data)) })),
  };
  const module = "https://frame.test/main.js";
  configure({ scope: module, root: { appenders: [messagePortAppender({ port })] } });
  getLogger("frame", { module }).error("Failed", Object.assign(new RangeError("late"), { stack: undefined }));
  expect(events).toMatchObject([{ error: { name: "RangeError", message: "late" } }]);
});
