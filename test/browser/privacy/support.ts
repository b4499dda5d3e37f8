import { html, readStore } from "../support/fixtures.js";

export const OWNER = 'owner="$${storage:user:-}"';

/** Every plugin that stores. */
export const everything = (fetchAttributes = "", queueAttributes = "") => `<Configuration>
  <AutoContext service="shop"/>
  <Appenders>
    <Fetch name="remote" url="/logs" batchDelay="0" ${fetchAttributes}><IndexedDbQueue ${queueAttributes}/><QuotaFilter max="1000"/></Fetch>
    <IndexedDB name="history"/>
    <FlightRecorder name="recorder" passLevel="info"><AppenderRef ref="remote"/><IndexedDbRecording/></FlightRecorder>
  </Appenders>
  <Loggers>
    <RolloutArbiter percent="50"><Logger name="trial" level="trace"/></RolloutArbiter>
    <Root level="debug"><AppenderRef ref="recorder"/><AppenderRef ref="history"/></Root>
  </Loggers>
</Configuration>`;

export const SCRIPTS = { "the loader": "/dist/logferry.loader.min.js", "logferry.min.js": "/dist/logferry.min.js" };

export const tag = (src: string, attributes = "", code = "") =>
  html(`<script src="${src}" data-config="/log4j2.xml" ${attributes}></script><script>${code}</script>`);

/** The names of all that the origin has stored, apart from the application's `user`. */
export const listStorage = (page) =>
  page.evaluate(async () => [
    ...(await indexedDB.databases()).map(({ name }) => `database ${name}`),
    ...Object.keys(localStorage).filter((key) => key !== "user"),
    ...Object.keys(sessionStorage),
    ...(await caches.keys()),
    ...document.cookie.split("; ").filter(Boolean),
  ]);

/** All that is stored, as text. */
export async function dumpStorage(page) {
  const hasDatabase = (await listStorage(page)).includes("database logferry");
  const names = hasDatabase ? ["queue", "history", "configuration"] : [];
  const stores = await Promise.all(names.map((name) => readStore(page, name)));
  return JSON.stringify([stores, await page.evaluate(() => ({ ...localStorage }))]);
}

export const signIn = (page, user?: string) =>
  page.evaluate((user) => (user ? localStorage.setItem("user", user) : localStorage.removeItem("user")), user);

export const say = (page, level: string, message: string) =>
  page.evaluate(([level, message]) => Logferry.getLogger("app").log(level, message), [level, message]);

export const historyOf = (page) =>
  page.evaluate(async () => (await Logferry.getContext().getAppender("history").query()).map(({ message }) => message));
