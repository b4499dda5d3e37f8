import { readFileSync } from "node:fs";
import { flush, html, pause } from "../support/fixtures.js";

export const LOADER = "/dist/logferry.loader.min.js";
export const SCRIPTS: string[] = JSON.parse(readFileSync("dist/logferry.precache.json", "utf8"));

export const pathOf = (part: string) => `/dist/${SCRIPTS.find((file) => file.endsWith(`/${part}.min.js`))}`;

export const partsFetched = (server) =>
  [...new Set(server.fetched.flatMap((path) => /\/parts\/\w+\/([\w-]+)\.min\.js$/.exec(path)?.[1] ?? []))].sort();

export const pageWith = (code = "", attributes = 'data-config="/log4j2.xml"') =>
  html(`<script src="${LOADER}" ${attributes}></script><script>${code}</script>`);

export const contentOf = (server, path: string) => server.files[path] ?? readFileSync(`.${path}`);

function send(response, path: string, content) {
  const type = path.endsWith(".js") ? "text/javascript" : "text/plain";
  response.writeHead(200, { "content-type": type, "cache-control": "no-store" }).end(content);
}

/** Keeps the answers to that path back until the result is called. */
export function withhold(server, path: string) {
  const content = contentOf(server, path);
  const { promise, resolve } = deferred();
  server.files[path] = (_, response) => promise.then(() => send(response, path, content));
  return resolve;
}

function deferred() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}

const refuse = (response) => response.writeHead(503, { "cache-control": "no-store" }).end();

/** The first requests for that path fail. */
export function failAtFirst(server, path: string, times: number, fail = refuse) {
  const content = contentOf(server, path);
  server.files[path] = (_, response) => (times-- > 0 ? fail(response) : send(response, path, content));
}

/** Answers in rounds, each once requests have stopped coming. Gives the paths of each round. */
export function answerInRounds(server, paths: string[]) {
  const rounds: string[][] = [];
  let waiting: [string, () => void][] = [];
  for (const path of paths) {
    const content = contentOf(server, path);
    server.files[path] = async (_, response) => {
      const count = waiting.push([path, () => send(response, path, content)]);
      await pause(700);
      if (waiting.length !== count) return;
      const round = waiting;
      waiting = [];
      rounds.push(round.map(([path]) => path.split("/").at(-1)).sort());
      for (const [, answer] of round) answer();
    };
  }
  return rounds;
}

export async function load(context, url: string) {
  const page = Object.assign(await context.newPage(), { printed: [] as string[] });
  page.on("console", (message) => page.printed.push(message.text()));
  await page.goto(url, { waitUntil: "domcontentloaded" });
  return page;
}

export const ready = (page) =>
  page.evaluate(() => Logferry.ready.then(({ problems }) => problems.map(({ message }) => message)));

export const stashes = (page) =>
  page.evaluate(() => Object.entries(localStorage).filter(([key]) => key.startsWith("logferry.early")));

export async function leave(page, server) {
  await pause(300);
  await page.goto(`${server.origin}/elsewhere`);
}

/** Leaves `/start` before the core has come, and gives the page and what lets the core come. */
export async function leaveEarly(context, server, path = "/start") {
  const release = withhold(server, pathOf("core"));
  const page = await load(context, server.origin + path);
  await leave(page, server);
  release();
  return page;
}

export async function comeBack(page, server, path = "/quiet") {
  await page.goto(server.origin + path);
  await ready(page);
  return flush(page);
}
