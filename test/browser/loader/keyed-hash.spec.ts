import { createHmac } from "node:crypto";
import { expect, readStore, test } from "../support/fixtures.js";
import { load, pageWith, partsFetched, ready } from "./support.js";

const KEY = "only-for-this-test-0123";
const HASH = `[#${createHmac("sha256", KEY).update("zoë@example.com").digest("hex").slice(0, 20)}]`;
const FILE = `<Configuration>
  <RedactionPolicy><KeyedHash key="${KEY}"/></RedactionPolicy>
  <Appenders><List name="list"/></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="list"/></Root></Loggers>
</Configuration>`;

const hidden = (page) =>
  page.evaluate(() => {
    Logferry.getLogger().info("zoë@example.com");
    return Logferry.getContext().getAppender("list").lines.at(-1);
  });

test("a hash's key is not stored, and the mask serves until the file is back", async ({ context, server }) => {
  Object.assign(server.files, { "/": pageWith(), "/log4j2.xml": FILE });
  const page = await load(context, server.origin);
  expect([await ready(page), await hidden(page)]).toEqual([[], HASH]);
  expect(partsFetched(server)).toContain("hmac");
  await expect.poll(() => readStore(page, "configuration")).toHaveLength(1);
  expect(JSON.stringify(await readStore(page, "configuration"))).not.toContain(KEY);

  server.files["/log4j2.xml"] = (_, response) => response.destroy();
  await page.reload();
  await ready(page);
  expect(await hidden(page)).toBe("[REDACTED]");

  server.files["/log4j2.xml"] = FILE;
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect.poll(() => hidden(page)).toBe(HASH);
});
