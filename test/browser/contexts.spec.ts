import { build } from "esbuild";
import { expect, html, test, xml } from "./support/fixtures.js";

const list = (pattern: string, level = "info") =>
  xml(`<List name="out"><PatternLayout pattern="${pattern}"/></List>`).replace("info", level);

async function bundle(contents: string) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0].text;
}

test("two micro-frontends on one page each have their own configuration", async ({ server, open }) => {
  for (const [app, level] of [
    ["cart", "debug"],
    ["search", "warn"],
  ]) {
    server.files[`/${app}/log4j2.xml`] = list(`${app} %p %c`, level);
    server.files[`/${app}/parts/view.js`] = await bundle(
      'import { getLogger } from "logferry"; export const log = getLogger(import.meta);',
    );
    server.files[`/${app}/main.js`] = await bundle(`import { configureFrom } from "logferry";
      export const context = await configureFrom(new URL("log4j2.xml", import.meta.url), { scope: import.meta });`);
  }
  server.files["/log4j2.xml"] = list("page %p %c");
  const page = await open();
  const lines = await page.evaluate(`Promise.all(["cart", "search"].map(async (app) => {
    const [{ context }, { log }] = [await import("/" + app + "/main.js"), await import("/" + app + "/parts/view.js")];
    log.debug("");
    log.warn("");
    Logferry.getLogger("shell").info("");
    return context;
  })).then((contexts) => [...contexts, Logferry.getContext()].map((context) => context.getAppender("out").lines))`);
  expect(lines).toEqual([
    ["cart DEBUG cart.parts.view", "cart WARN cart.parts.view"],
    ["search WARN search.parts.view"],
    ["page INFO shell", "page INFO shell"],
  ]);
});

test("two bundled copies of the package share one context, its markers and its ThreadContext", async ({
  server,
  open,
}) => {
  server.files["/library.js"] = await bundle(`import { getLogger, getMarker, MapMessage } from "logferry";
    const log = getLogger("library");
    export const work = () => log.info(getMarker("SQL"), new MapMessage({ op: "read" }));`);
  server.files["/app.js"] =
    await bundle(`import { configure, getMarker, listAppender, markerFilter, patternLayout, ThreadContext } from "logferry";
    export const out = listAppender({ layout: patternLayout({ pattern: "%c %X{user} %m" }), filter: markerFilter({ marker: "DB" }) });
    getMarker("SQL").addParents(getMarker("DB"));
    configure({ root: { level: "info", appenders: [out] } });
    ThreadContext.put("user", "ana");`);
  const page = await open("/unconfigured");
  const lines = await page.evaluate(`import("/library.js").then(async ({ work }) => {
    const { out } = await import("/app.js");
    work();
    return out.lines;
  })`);
  expect(lines).toEqual(['library ana op="read"']);
});

test("an iframe and a Web Worker have their own configurations, and forward to the page", async ({ server, open }) => {
  server.files["/log4j2.xml"] = list("%t %p %m %X{user} %ex{short.message}", "debug");
  server.files["/forward.xml"] = xml('<MessagePort name="page"/>');
  const work = `const log = Logferry.getLogger("inner").with({ user: "ana" }); log.debug("filtered"); log.error("failed", new Error("boom"));`;
  server.files["/frame"] = html(
    `<script src="/dist/logferry.min.js" data-config="/forward.xml"></script><script>${work}</script>`,
  );
  server.files["/worker.js"] =
    `import * as Logferry from "/dist/browser/index.js"; Logferry.configureFrom("/forward.xml"); ${work}`;
  const page = await open();
  await page.evaluate(() => {
    Logferry.receiveEvents(window);
    Logferry.receiveEvents(new Worker("/worker.js", { type: "module", name: "cruncher" }));
    document.body.append(Object.assign(document.createElement("iframe"), { name: "widget", src: "/frame" }));
  });
  await expect
    .poll(() => page.evaluate(() => Logferry.getContext().getAppender("out").lines.toSorted()))
    .toEqual(["cruncher ERROR failed ana boom", "widget ERROR failed ana boom"]);
});

test("the realm selector gives a frame its own context, and shuts it down with the frame", async ({ open }) => {
  const page = await open("/unconfigured");
  const lines = await page.evaluate(async () => {
    const { configure, getLogger, listAppender, realmSelector, setContextSelector } = Logferry;
    setContextSelector(realmSelector());
    const frame = Object.assign(document.createElement("iframe"), { src: "/elsewhere" });
    await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
    const [own, framed] = [listAppender(), listAppender()];
    const stopped = new Promise((stop) =>
      configure({ scope: frame.contentWindow, root: { level: "info", appenders: [Object.assign(framed, { stop })] } }),
    );
    configure({ root: { level: "info", appenders: [own] } });
    getLogger("app", { realm: frame.contentWindow }).info("for the frame");
    getLogger("app").info("for the page");
    frame.remove();
    await stopped;
    return [own.lines, framed.lines];
  });
  expect(lines).toEqual([["for the page"], ["for the frame"]]);
});

test("ThreadContext.run covers the synchronous part and leaks nowhere; a pattern finds the caller", async ({
  server,
  open,
}) => {
  server.files["/log4j2.xml"] = list("%m %X %F:%L %M");
  server.files["/work.js"] = `const log = Logferry.getLogger();
    export async function work() { log.info("before"); await null; log.info("after"); }`;
  const page = await open();
  const lines = await page.evaluate(`import("/work.js")
    .then(({ work }) => Logferry.ThreadContext.run({ id: 1 }, work))
    .then(() => Logferry.getContext().getAppender("out").lines)`);
  expect(lines).toEqual(["before {id=1} work.js:2 work", "after {} work.js:2 work"]);
});

test("a widget that is a plain script cannot take its host's configuration by import.meta", async ({
  server,
  open,
}) => {
  const contents = `import { configure } from "logferry"; configure({ scope: import.meta, root: { level: "off" } });`;
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, bundle: true, format: "iife", write: false, logLevel: "silent" });
  server.files["/widget.js"] = outputFiles[0].text;
  const page = await open();
  await page.addScriptTag({ url: "/widget.js" });
  await expect.poll(() => page.printed.join()).toContain("the scope has no URL");
  expect(await page.evaluate(() => Logferry.getLogger().level.name)).toBe("INFO");
});
