import { expect, flush, test, xml } from "../support/fixtures.js";
import { load, pageWith, ready, withhold } from "./support.js";

const withTop = (top: string) => xml().replace("<Appenders>", `${top}<Appenders>`);

/** The listener comes after the loader's, so the page knows when both have been caught. */
const START = `caught = new Promise((resolve) => addEventListener("unhandledrejection", resolve));
  </script><script>throw new Error("early")</script><script>Promise.reject(new Error("early"))`;
const EARLY = ["Uncaught Error: early", "Unhandled rejection: Error: early"];

for (const top of ['<Capture rejections="false"/><Capture errors="false"/>', "<Capture/><Capture/>"]) {
  test(`${top} logs once what the loader caught, and what comes later`, async ({ context, server }) => {
    Object.assign(server.files, { "/start": pageWith(START), "/log4j2.xml": withTop(top) });
    const release = withhold(server, "/log4j2.xml");
    const page = await load(context, `${server.origin}/start`);
    await page.evaluate("caught.then(() => {})");
    release();
    expect(await ready(page)).toEqual([]);
    await page.evaluate(() => reportError(new Error("late")));
    await flush(page);
    expect(server.messages).toEqual([...EARLY, "Uncaught Error: late"]);
  });
}

test("a user's Capture can ask for what the loader caught", async ({ context, server }) => {
  server.files["/start"] = pageWith(START, "");
  const page = await load(context, `${server.origin}/start`);
  const lines = await page.evaluate(async () => {
    await Promise.all([caught, Logferry.ready, Logferry.loadAll()]);
    const list = Logferry.listAppender();
    const own = { start() {}, stop() {}, wanted: { rejections: true } };
    Logferry.configure({ capture: [own], root: { appenders: [list] } });
    return list.lines;
  });
  expect(lines).toEqual(EARLY.slice(1));
});
