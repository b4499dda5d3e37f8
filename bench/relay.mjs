// Records a second through the relay, beside a handler that only parses and forwards them. Each is a process of its own.
import { fork } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { median, printTable } from "./measuring.mjs";

const ROUNDS = 5;
const ROUND_MS = 2000;
const CLIENTS = 4;

const HANDLERS = {
  bare: (url) => async (request, response) => {
    const records = (await text(request))
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    const answer = await fetch(url, {
      method: "POST",
      body: records.map((record) => `${JSON.stringify(record)}\n`).join(""),
    });
    response.writeHead(answer.ok ? 204 : 503).end();
  },
  async relay(url) {
    const { configure, fetchAppender } = await import("logferry");
    const { createRelay, toNodeListener } = await import("logferry/relay");
    configure({ root: { level: "info", appenders: [fetchAppender({ url })] } });
    return toNodeListener(createRelay({ maxRequestsPerMinute: Infinity }));
  },
};

async function listen(handler) {
  const server = createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

function bodyOf(count) {
  const context = { "service.name": "shop", "session.id": "k3j4h5g6f7d8s9a0q1w2e3r4", "url.path": "/cart" };
  const record = (at) => ({
    id: `abcdefghijkl-${at}`,
    time: new Date(1.8e12 + at * 37).toISOString(),
    level: "INFO",
    logger: "shop.cart",
    message: `Added ${at} x sku-1`,
    context,
    fields: { orderId: at, total: 12.5 },
  });
  return Array.from({ length: count }, (_, at) => `${JSON.stringify(record(at))}\n`).join("");
}

async function rateOf(url, count) {
  const [body, start] = [bodyOf(count), performance.now()];
  let records = 0;
  const client = async () => {
    for (; performance.now() < start + ROUND_MS; records += count) {
      const { status } = await fetch(url, { method: "POST", body });
      if (status !== 204) throw new Error(`The answer was ${status}`);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return (records * 1000) / (performance.now() - start);
}

async function compare() {
  const backEnd = await listen((request, response) => request.resume().on("end", () => response.writeHead(204).end()));
  const children = Object.keys(HANDLERS).map((name) => fork(process.argv[1], [name, backEnd.url]));
  const urls = await Promise.all(children.map(async (child) => (await once(child, "message"))[0]));
  const rows = [];
  for (const count of [10, 100, 500]) {
    const rates = [[], []];
    for (let round = 0; round < ROUNDS; round++)
      for (const [at, url] of urls.entries()) rates[at].push(await rateOf(url, count));
    const [bare, relay] = rates.map(median);
    rows.push({ "records a request": count, bare, relay, share: relay / bare });
  }
  printTable("Records a second through a relay", rows);
  for (const child of children) child.kill();
  backEnd.server.close();
}

const [name, backEnd] = process.argv.slice(2);
if (name) process.send((await listen(await HANDLERS[name](backEnd))).url);
else await compare();
