import { test as base, type BrowserContext, expect, type Page } from "@playwright/test";
import { TestServer } from "../../support/test-server.js";

export { expect };

export const DURABLE = '<Fetch name="remote" url="/logs"><IndexedDbQueue/></Fetch>';

/** A configuration whose root logger writes INFO and above to each named appender in `appenders`. */
export function xml(appenders = DURABLE, attributes = "") {
  const refs = [...appenders.matchAll(/<(?:Fetch|Beacon|IndexedDB|List|MessagePort) name="(\w+)"/g)].map(
    ([, name]) => `<AppenderRef ref="${name}"/>`,
  );
  return `<Configuration ${attributes}>\n<Appenders>${appenders}</Appenders>\n<Loggers><Root level="info">${refs.join("")}</Root></Loggers>\n</Configuration>`;
}

export const html = (head: string) =>
  `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${head}<body></body>`;

const importing = (url: string) =>
  html(`<script type="module">
    import * as Logferry from "${url}";
    Logferry.configureFrom("/log4j2.xml");
    globalThis.Logferry = Logferry;
  </script>`);

/** Opens a tab, and waits for its configuration. Its console's text is in `printed`. */
export async function visit(context: BrowserContext, url: string, beforeScripts?: () => void) {
  const page = Object.assign(await context.newPage(), { printed: [] as string[] });
  page.on("console", (message) => page.printed.push(message.text()));
  page.on("pageerror", (error) => page.printed.push(`Uncaught ${error.message}`));
  if (beforeScripts) await page.addInitScript(beforeScripts);
  await page.goto(url);
  await configured(page);
  return page;
}

export const configured = (page: Page) =>
  expect
    .poll(() => page.evaluate(() => globalThis.Logferry?.getLogger().level.name), { intervals: [20, 50, 100] })
    .toMatch(/^(?!ALL)/);

/** Logs `label 0`, `label 1` and so on in one task. */
export function log(page: Page, count: number, label = "event", padding = 0) {
  return page.evaluate(
    ([count, label, padding]) => {
      const logger = Logferry.getLogger("app");
      for (let at = 0; at < count; at++)
        logger.info("{} {}", label, at, ...(padding ? [{ padding: "é".repeat(padding / 2) }] : []));
    },
    [count, label, padding] as const,
  );
}

export const numbered = (count: number, label = "event") => Array.from({ length: count }, (_, at) => `${label} ${at}`);

export const counts = (page: Page, name = "remote") =>
  page.evaluate((name) => Logferry.getContext().getAppender(name).getCounts(), name);

export const flush = (page: Page, timeout = 30_000) => page.evaluate((timeout) => Logferry.flush({ timeout }), timeout);

export const ownMessages = (page: { printed: string[] }) =>
  page.printed.filter((text) => /logferry: |^Uncaught/.test(text));

/** Headless tabs are always visible, so the page is told what a real switch would tell it. */
export function setHidden(page: Page, isHidden: boolean) {
  return page.evaluate((isHidden) => {
    Object.defineProperty(document, "visibilityState", { value: isHidden ? "hidden" : "visible", configurable: true });
    document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
  }, isHidden);
}

/** Every key and value in one of the library's object stores. */
export function readStore(page: Page, name: string): Promise<[string, unknown][]> {
  return page.evaluate(async (name) => {
    const done = (request) =>
      new Promise((resolve, reject) =>
        Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
      );
    const database = await done(indexedDB.open("logferry"));
    const store = database.objectStoreNames.length && database.transaction(name).objectStore(name);
    const [keys, values] = store ? await Promise.all([done(store.getAllKeys()), done(store.getAll())]) : [[], []];
    database.close();
    return keys.map((key, at) => [key, values[at]]);
  }, name);
}

export const test = base.extend<{
  server: TestServer;
  open: (path?: string, beforeScripts?: () => void) => ReturnType<typeof visit>;
}>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  server: async ({}, use) => {
    const server = await TestServer.start();
    server.files = {
      "/": html('<script src="/dist/logferry.min.js" data-config="/log4j2.xml"></script>'),
      "/esm": importing("/dist/browser/index.js"),
      "/one-module": importing("/dist/logferry.esm.min.js"),
      "/unconfigured": html('<script src="/dist/logferry.min.js"></script>'),
      "/elsewhere": html(""),
      "/log4j2.xml": xml(),
    };
    await use(server);
    server.close();
  },
  open: ({ context, server }, use) =>
    use((path = "/", beforeScripts) => visit(context, server.origin + path, beforeScripts)),
});

/** For showing that something does not happen. */
export const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

export const sorted = (messages: string[]) => messages.toSorted();

/** Makes the clock of a context's later pages run that far ahead. */
export const shiftClock = (context: BrowserContext, ms: number) =>
  context.addInitScript((ms) => {
    const { now } = Date;
    Date.now = () => now() + ms;
  }, ms);

/** With delivery held, no request of the closing page can still be on its way. */
export async function leaveBacklog(page: Page, count: number, label?: string) {
  await page.evaluate(() => Logferry.holdDelivery());
  await log(page, count, label);
  await flush(page);
  await page.close();
}
