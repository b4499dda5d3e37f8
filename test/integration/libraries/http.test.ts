import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer, get } from "node:http";
import { connect, createServer as createHttp2Server } from "node:http2";
import { promisify } from "node:util";
import axios from "axios";
import express from "express";
import fastify from "fastify";
import got from "got";
import { Hono } from "hono";
import ky from "ky";
import { afterAll, beforeAll, expect, test } from "vitest";
import { failureOf, logged, SECRET } from "./support.js";

const headers = { authorization: `Custom ${SECRET}`, cookie: `a=1; sid=${SECRET}`, "x-own": SECRET };
const PATH = `/orders?page=2&api_key=${SECRET}`;
const SHOWN_PATH = "/orders?page=2&api_key=[REDACTED]";
const server = createServer((request, response) => {
  if (request.url === "/cut") request.socket.destroy();
  else response.writeHead(500, { "set-cookie": `sid=${SECRET}` }).end(JSON.stringify(request.headers).repeat(200));
});
let host: string;

async function listen(listener): Promise<string> {
  await once(listener.listen(0, "127.0.0.1"), "listening");
  return `127.0.0.1:${listener.address().port}`;
}

beforeAll(async () => void (host = await listen(server)));
afterAll(() => void server.close());

function expectSummary(value: unknown, summary: object): void {
  const { copy, longest, everything } = logged(value);
  expect(copy).toMatchObject(summary);
  expect(everything).not.toContain(SECRET);
  expect(everything).not.toContain(btoa(`ana:${SECRET}`));
  expect(longest).toBeLessThan(6000);
}

const body = { card: SECRET };
const CLIENTS = {
  axios: (path) => axios.post(`http://ana:${SECRET}@${host}${path}`, body, { headers }),
  "axios with a base URL": (path) =>
    axios
      .create({ baseURL: `http://${host}/`, auth: { username: "ana", password: SECRET } })
      .post(path, body, { headers }),
  "axios over fetch": (path) => axios.post(`http://${host}${path}`, body, { headers, adapter: "fetch" }),
  got: (path) => got.post(`http://ana:${SECRET}@${host}${path}`, { headers, json: body }),
  ky: (path) => ky.post(`http://${host}${path}`, { headers, json: body }),
};

test.each(Object.keys(CLIENTS))("an error of %s is a summary, with no policy", async (name) => {
  const error = await failureOf(CLIENTS[name](PATH));
  expectSummary(error, { method: "POST", url: `http://${host}${SHOWN_PATH}`, status: 500, stack: expect.any(String) });
  expectSummary(error.response, { status: 500 });
  expectSummary(error.request, { method: "POST" });
});

test.each(["axios", "got"])("an error of %s with no answer has its code", async (name) => {
  expectSummary(await failureOf(CLIENTS[name]("/cut")), {
    method: "POST",
    url: `http://${host}/cut`,
    code: "ECONNRESET",
  });
});

test("axios's configuration is a summary too", async () => {
  expectSummary((await failureOf(CLIENTS.axios(PATH))).config, { method: "POST", url: `http://${host}${SHOWN_PATH}` });
});

test("the console gets the summary, and not the error with its internals", async () => {
  const program = `import axios from "axios"; import { configure, consoleAppender, getLogger } from "logferry";
    configure({ root: { appenders: [consoleAppender()] } });
    await axios.get(process.argv[1], { headers: JSON.parse(process.argv[2]) }).catch((error) => getLogger().error("failed", error));`;
  const args = ["--input-type=module", "-e", program, `http://${host}${PATH}`, JSON.stringify(headers)];
  const { stderr } = await promisify(execFile)(process.execPath, args);
  expect(stderr).toMatch(/AxiosError: Request failed[^]*\n\s+at [^]*status: 500/);
  expect(stderr).not.toContain(SECRET);
});

test("the messages and sockets of node:http are summaries", async () => {
  const arriving = once(server, "request");
  const outgoing = get(`http://${host}${PATH}`, { headers });
  const [[request, response], [answer]] = await Promise.all([arriving, once(outgoing, "response")]);
  expectSummary(request, { method: "GET", url: SHOWN_PATH });
  expectSummary(response, { method: "GET", url: SHOWN_PATH, status: 500 });
  expectSummary(outgoing, { method: "GET", url: `http://${host}${SHOWN_PATH}` });
  expectSummary(answer, { method: "GET", url: `http://${host}${SHOWN_PATH}`, status: 500 });
  expectSummary(request.socket, { remoteAddress: "127.0.0.1" });
  const parts = { raw: request.rawHeaders, headers: request.headers, answer: answer.rawHeaders };
  expect(logged(parts, { isRedacted: true }).everything.replace(/x-own\W+swordfish/g, "")).not.toContain(SECRET);
  answer.resume();
});

test("so are those of node:http2", async () => {
  const listener = createHttp2Server();
  const session = connect(`http://${await listen(listener)}`);
  const stream = session.request({ ":path": PATH, ...headers });
  const [request, response] = await once(listener, "request");
  expectSummary(request, { method: "GET", url: SHOWN_PATH });
  expectSummary(response, { status: 200 });
  response.end();
  await once(stream.resume(), "end");
  session.close();
  listener.close();
});

test("so are the requests and replies of Express, Fastify and Hono", async () => {
  const seen = [];
  const router = express.Router().get("/", (request, response) => (seen.push(request, response), response.end()));
  const listener = createServer(express().use("/orders", router));
  await fetch(`http://${await listen(listener)}${PATH}`, { headers });
  listener.close();
  const app = fastify().get("/orders", (request, reply) => (seen.push(request, reply), reply.send()));
  await fetch((await app.listen({ host: "127.0.0.1", port: 0 })) + PATH, { headers });
  await app.close();
  await new Hono().get("/orders", (context) => (seen.push(context.req), context.text(""))).request(PATH, { headers });
  expect(seen).toHaveLength(5);
  for (const value of seen) expectSummary(value, { method: "GET", url: expect.stringContaining(SHOWN_PATH) });
});
