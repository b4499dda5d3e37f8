import {
  basicSelector,
  configure,
  flush,
  getLogger,
  listAppender,
  moduleSelector,
  namedSelector,
  realmSelector,
  runInContext,
  type Scope,
  setContextSelector,
  ThreadContext,
} from "logferry";
import { afterEach, describe, expect, test, vi } from "vitest";
import { packageSelector } from "../../../examples/plugin-package/src/package-selector.js";
import { capture, fail } from "../support/capture.js";
import { configureXml, isolateLogging } from "../support/set-up.js";

isolateLogging();
afterEach(() => setContextSelector(moduleSelector()));

const from = (module: string) => getLogger("a", { module });

describe("the module selector", () => {
  test("gives a module to the longest scope above it, and the rest to the realm", () => {
    const scopes = [undefined, "https://a.test/shop/", { url: "https://a.test/shop/cart/main.js?v=2" }];
    const [realm, shop, cart] = scopes.map((scope) => capture({ scope }).lines);
    const paths = ["shop/x.js", "shop/cart/deep/y.js", "shopping/z.js"];
    for (const path of paths) from(`https://a.test/${path}`).info(path);
    getLogger("a").info("none");
    expect([shop, cart, realm]).toEqual([[paths[0]], [paths[1]], [paths[2], "none"]]);
  });

  test("keeps two bundles of one folder apart", () => {
    const urls = ["https://a.test/one.js", "https://a.test/two.js"];
    const lines = urls.map((scope) => capture({ scope }).lines);
    for (const url of urls) from(url).info(url);
    expect(lines).toEqual(urls.map((url) => [url]));
  });

  test("gives the modules of a context that is shut down back to the realm", async () => {
    const [realm, shop] = [capture(), capture({ scope: "https://a.test/" })];
    await shop.context.shutdown();
    from("https://a.test/x.js").info("x");
    expect([realm.lines, shop.lines]).toEqual([["x"], []]);
  });
});

test("the realm selector has a context for each global object, and stops it when the page goes", async () => {
  setContextSelector(realmSelector());
  const frame = new EventTarget();
  const [page, list, stop] = [capture({ scope: globalThis }), listAppender(), vi.fn()];
  configure({ scope: frame, root: { appenders: [list, { append() {}, stop }] } });
  getLogger("a", { realm: frame }).error("frame");
  getLogger("a").error("page");
  expect([list.lines, page.lines]).toEqual([["frame"], ["page"]]);
  frame.dispatchEvent(new Event("pagehide"));
  await vi.waitFor(() => expect(stop).toHaveBeenCalledOnce());
});

test("the basic selector follows the async scope, with each context's own levels", async () => {
  setContextSelector(basicSelector());
  const [common, one, two] = [undefined, "one", "two"].map((scope) => capture({ scope }));
  two.context.setLevel("", "warn");
  const work = async () => {
    await new Promise(setImmediate);
    common.log.info("info");
    common.log.warn(common.log.level.name);
  };
  await Promise.all([runInContext(one.context, work), runInContext(two.context, work)]);
  common.log.info("outside");
  expect([one.lines, two.lines, common.lines]).toEqual([["info", "ALL"], ["WARN"], ["outside"]]);
});

const FILE =
  '<Configuration><Appenders><List name="out"/></Appenders><Loggers><Root><AppenderRef ref="out"/></Root></Loggers></Configuration>';
const byName = (scope: Scope, properties: Record<string, string>) =>
  configureXml(FILE, { scope, properties, plugins: [packageSelector], onError: "throw" });

test.each([
  ["by value", () => (setContextSelector(namedSelector({ contextName: "${ctx:tenant}" })), capture({ scope: "acme" }))],
  [
    "by name",
    () =>
      byName("acme", {
        Log4jContextSelector: "JndiContextSelector",
        "logferry.contextSelectorContextName": "${ctx:tenant}",
      }),
  ],
])("the named selector, set %s, asks its lookup at each call", async (_, setUp) => {
  const [acme, common] = [await setUp(), capture()];
  for (const tenant of ["acme", "other"]) ThreadContext.run({ tenant }, () => common.log.error(tenant));
  expect([acme.lines, common.lines]).toEqual([["acme"], ["other"]]);
});

test.each([
  ["by value", () => (setContextSelector(packageSelector()), capture({ scope: "@ui/charts" }))],
  ["by name", () => byName("@ui/charts", { "logferry.contextSelector": "PackageSelector" })],
])("a selector of one's own is set %s", async (_, setUp) => {
  const [charts, common] = [await setUp(), capture()];
  from("file:///app/node_modules/@ui/charts/a.js").error("inside");
  from("file:///app/main.js").error("outside");
  expect([charts.lines, common.lines]).toEqual([["inside"], ["outside"]]);
});

test("a selector that throws leaves loggers with the realm's context", async () => {
  setContextSelector({ claim: fail, select: fail, contexts: () => [] });
  const { log, lines } = capture();
  log.info("x");
  expect([lines, (await flush()).dropped]).toEqual([["x"], 0]);
});
