import { configure, getLogger, listAppender, shutdown, ThreadContext } from "logferry";
import { expect, test } from "vitest";
import { isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

const IDLE = { start() {}, stop() {} };

test("a Capture whose start and stop reject gets a warning, and no unhandled rejection", async () => {
  configure({ capture: { start: () => Promise.reject(new Error("a")), stop: () => Promise.reject(new Error("b")) } });
  await shutdown();
  expect(printed.map(({ text }) => text)).toEqual(["logferry: Capture failed: a", "logferry: Capture failed: b"]);
});

test.each([() => JSON.parse("{"), () => undefined, async (data) => data])(
  "an inject such as %s gets a warning, and the others' data stays",
  (inject) => {
    const list = listAppender();
    configure({
      autoContext: { current: () => ({ region: "eu" }) },
      capture: [
        { ...IDLE, inject },
        { ...IDLE, inject: (data) => ({ ...data, tab: 1 }) },
      ],
      root: { appenders: [list] },
    });
    ThreadContext.put("user", "ana");
    getLogger().error("Failed");
    expect(list.events[0].context).toEqual({ region: "eu", user: "ana", tab: 1 });
    expect(printed.map(({ text }) => text).join()).toContain("Adding context data failed");
  },
);
