// A page's own plugins, which the tag's file names.
import { expect, flush, html, ownMessages, pause, test, xml } from "../support/fixtures.js";
import { comeBack, failAtFirst, load, LOADER, partsFetched, pathOf, ready, withhold } from "./support.js";

const PLUGINS = `Logferry.addPlugins(({ defineDeliveringAppender, definePlugin, countOption, matching, matchOptions, required, urlOption }) => [
  defineDeliveringAppender({
    name: "Vendor",
    options: { url: required(urlOption()) },
    create: ({ url }) => ({
      destination: url,
      send: ({ body }) => fetch(url, { method: "POST", body }).then(() => ({ outcome: "delivered" })),
    }),
  }),
  definePlugin({
    name: "LengthFilter",
    category: "filter",
    options: { max: countOption(200), ...matchOptions },
    create: ({ max, ...results }) => matching(results, (event) => event.message.length <= max),
  }),
]);`;

const VENDOR = '<Vendor name="vendor" url="/logs"><LengthFilter max="10"/></Vendor>';
const withVendor = (others = "") => xml(VENDOR + others).replace("</Root>", '<AppenderRef ref="vendor"/></Root>');
const EARLY = 'Logferry.getLogger().info("early"); Logferry.getLogger().info("far too long")';
const NAMED = 'data-config="/log4j2.xml" data-plugins="Vendor LengthFilter"';

const inline = (code: string) => `<script>${code}</script>`;
const pageOf = (src: string, attributes: string, rest = "") =>
  html(`<script src="${src}" ${attributes}></script>${inline(EARLY)}${rest}`);

test.beforeEach(({ server }) => {
  Object.assign(server.files, { "/log4j2.xml": withVendor(), "/plugins.js": PLUGINS });
});

for (const [script, src] of Object.entries({ "the loader": LOADER, "logferry.min.js": "/dist/logferry.min.js" })) {
  test.describe(`with ${script}`, () => {
    for (const attributes of [NAMED, 'data-config="/log4j2.xml"']) {
      test(`an inline plugin gets the early events, given ${attributes}`, async ({ context, server }) => {
        server.files["/"] = pageOf(src, attributes, inline(PLUGINS));
        const release = withhold(server, "/log4j2.xml");
        const page = await load(context, server.origin);
        release();
        expect(await flush(page)).toEqual({ queued: 0, dropped: 0 });
        expect([server.messages, ownMessages(page)]).toEqual([["early"], []]);
      });
    }

    for (const kind of ["defer", "async", 'type="module"']) {
      test(`a slow script with ${kind} gets the early events, and flush waits for it`, async ({ context, server }) => {
        const flushing = inline("flushed = Logferry.flush({ timeout: 30000 })");
        server.files["/"] = pageOf(src, NAMED, `${flushing}<script ${kind} src="/plugins.js"></script>`);
        const release = withhold(server, "/plugins.js");
        const loading = load(context, server.origin);
        await expect.poll(() => server.fetched).toContain("/plugins.js");
        await pause(1500);
        release();
        const page = await loading;
        expect(await page.evaluate("flushed")).toEqual({ queued: 0, dropped: 0 });
        expect([server.messages, ownMessages(page)]).toEqual([["early"], []]);
      });
    }

    test("a plugin that does not come is named, and the events are held until it does", async ({ context, server }) => {
      server.files["/"] = pageOf(src, NAMED);
      server.files["/log4j2.xml"] = withVendor('<List name="list"/>');
      await context.clock.install();
      const page = await load(context, server.origin);
      await expect.poll(() => page.evaluate(() => !!Logferry.getContext)).toBe(true);
      await page.clock.fastForward(15_000);
      await expect.poll(() => ownMessages(page).join()).toContain("data-plugins names Vendor, LengthFilter");
      expect(await flush(page)).toEqual({ queued: 2, dropped: 0 });
      await page.evaluate(PLUGINS);
      await page.evaluate(() => Logferry.getLogger().info("late"));
      await flush(page);
      expect(server.messages).toEqual(["early", "late"]);
    });

    test("a mistake in one call rejects it, and costs no other plugin", async ({ context, server }) => {
      const wrong = "failure = Logferry.addPlugins(() => [{}]).catch(String);";
      server.files["/"] = pageOf(src, NAMED, inline(wrong + PLUGINS));
      const page = await load(context, server.origin);
      expect(await page.evaluate("failure")).toContain("definePlugin");
      expect(await page.evaluate("Logferry.addPlugins([]).catch(String)")).toContain("takes a function");
      await expect.poll(() => server.messages).toEqual(["early"]);
    });

    test("the page's own configureFrom has the plugins, and a later plugin leaves it in force", async ({
      context,
      server,
    }) => {
      Object.assign(server.files, { "/": pageOf(src, NAMED), "/own.xml": withVendor(), "/log4j2.xml": xml("") });
      const page = await load(context, server.origin);
      await page.evaluate(PLUGINS);
      await page.evaluate(() => Logferry.configureFrom("/own.xml").then(() => undefined));
      await page.evaluate(PLUGINS);
      await page.evaluate(() => Logferry.getLogger().info("late"));
      await flush(page);
      expect(server.messages).toEqual(["late"]);
    });

    test("a message factory that the tag names applies to the events that wait", async ({ context, server }) => {
      server.files["/"] = pageOf(src, `${NAMED} data-message-factory="PrintfMessageFactory"`);
      const page = await load(context, server.origin);
      await page.evaluate(`Logferry.getLogger().info("%03d", 7); ${PLUGINS}`);
      await flush(page);
      expect(server.messages).toEqual(["early", "007"]);
    });
  });
}

test("a page's plugins take few parts, and ready waits for them even if one fails", async ({ context, server }) => {
  server.files["/"] = pageOf(LOADER, NAMED, inline(PLUGINS));
  failAtFirst(server, pathOf("own-plugins"), 2);
  const release = withhold(server, pathOf("core"));
  const page = await load(context, server.origin);
  release();
  expect(await ready(page)).toEqual([]);
  await expect.poll(() => server.messages).toEqual(["early"]);
  expect(partsFetched(server).join(" ")).toBe("core delivery extras lookups mistakes own-plugins secrets text xml");
});

test("the loader gives a page's plugins every option helper", async ({ context, server }) => {
  server.files["/"] = pageOf(LOADER, "");
  const page = await load(context, server.origin);
  const [given, all] = await page.evaluate(async () => {
    let names;
    await Logferry.addPlugins((api) => ((names = Object.keys(api)), []));
    return [names, Object.keys(await Logferry.loadAll())];
  });
  expect(given).toEqual(expect.arrayContaining(all.filter((name) => /Options?$/.test(name) && !/^logger/.test(name))));
  expect(all).toEqual(expect.arrayContaining(given));
});

test("the next visit delivers what waited for a plugin when the page was left", async ({ context, server }) => {
  Object.assign(server.files, {
    "/": pageOf(LOADER, NAMED),
    "/quiet": html(`<script src="${LOADER}" ${NAMED}></script><script defer src="/plugins.js"></script>`),
  });
  const page = await load(context, server.origin);
  await expect.poll(() => page.evaluate(() => !!Logferry.getContext)).toBe(true);
  await comeBack(page, server);
  expect(server.messages).toEqual(["early"]);
});
