// Each test gives the same options and calls to pino itself, and compares what the two record.
import fastify from "fastify";
import { pinoCompatible } from "logferry/pino";
import pino from "pino";
import { expect, test } from "vitest";
import { capture, fail } from "../support/capture.js";
import { isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

const S = "s3cr3t";

/** What each logger recorded, in the shape of pino's lines. */
async function both(options: object, use: (logger) => unknown) {
  const theirs = [];
  const write = (line: string) => theirs.push({ ...JSON.parse(line), level: undefined });
  await use(pino({ base: null, timestamp: false, ...options }, { write }));
  const { log, events } = capture();
  await use(pinoCompatible(log, { level: "info", ...options }));
  const ours = events.map(({ context, fields, message }) =>
    JSON.parse(JSON.stringify({ ...context, ...fields, msg: message || undefined })),
  );
  return { theirs, ours, events };
}

class Account {
  id = 7;
  password = S;
}
const data = () => ({
  password: S,
  pin: 1234,
  none: null,
  user: { name: "ana", password: S, "x-key": S, "a.b": S, address: { street: S, town: "Lund" } },
  list: [{ id: 1, password: S }, { id: 2 }, "text"],
  account: new Account(),
  "top-key": { a: S },
  since: new Date(0),
});

const PATHS = [
  ["password", "pin", "none", "missing", "user.missing.deeper", "user.name.length", "constructor.name"],
  ["user.password", "user.address.street", "account.password", "since"],
  ['user["x-key"]', "user['a.b']", '["top-key"].a', "list[0].password"],
  ["user.x-key", "list.0.id", "list[2]"],
  ["*.password"],
  ["*.*.password", "*.address.*"],
  ["list[*].password", "user.*"],
  ["list[*]", "user", "user.name"],
];
const FORMS = {
  "a list": (paths) => paths,
  "a censor": (paths) => ({ paths, censor: "***" }),
  "a censor that is no text": (paths) => ({ paths, censor: null }),
  "a function": (paths) => ({ paths, censor: (value, path) => `${typeof value} at ${path.at(-1)}` }),
  "a function that gives nothing": (paths) => ({ paths, censor: () => undefined }),
  remove: (paths) => ({ paths, remove: true }),
};

test.each(Object.keys(FORMS).flatMap((form) => PATHS.map((paths) => [form, paths] as const)))(
  "redact with %s hides %j as pino does, in fields and bindings",
  async (form, paths) => {
    const given = data();
    const { ours, theirs } = await both({ redact: FORMS[form](paths) }, (logger) => {
      logger.info(given, "fields");
      logger.child(given).info("bindings");
      logger.setBindings(given);
      logger.info("late bindings");
    });
    expect(ours).toEqual(theirs);
    expect(given).toEqual(data());
  },
);

test.each(["msg", "*"])("the path %s hides the text, and the arguments that filled it", async (path) => {
  const { ours, theirs, events } = await both({ redact: [path] }, (logger) => {
    logger.info({ id: 7 }, "for %s", S);
    logger.info({ msg: S });
  });
  expect(ours).toEqual(theirs);
  expect(JSON.stringify(events)).not.toContain(S);
});

test("a censor gets the value and its whole path", async () => {
  const censor = (value, path) => `${path.join("/")} ${value.getTime?.() ?? value.slice(-2)}`;
  const { ours, theirs } = await both({ redact: { paths: ["list[0].password", "since"], censor } }, (logger) =>
    logger.info(data()),
  );
  expect(ours).toEqual(theirs);
});

test("a child's redact takes the place of its parent's, and applies after serializers", async () => {
  const serializers = { user: ({ name }) => ({ login: name, id: 7 }) };
  const { ours, theirs } = await both({ redact: ["a", "user.login"], serializers }, (logger) => {
    const child = logger.child({ a: 1 }).child({ b: 2 }, { redact: { paths: ["b", "c"], censor: "#" } });
    child.child({ c: 3 }, {}).info({ user: { name: "ana" } }, "child");
    logger.info({ user: { name: "ana" }, b: 2 }, "parent");
  });
  expect(ours).toEqual(theirs);
});

test("an object in the text is redacted, and so are the arguments that pino drops", async () => {
  const { ours, theirs, events } = await both({ redact: ["password", "*.password"] }, (logger) => {
    logger.info("%j %o", { password: S }, { user: { password: S } });
    logger.info("%s", { password: S }, { password: S }, [{ password: S }]);
    logger.info([{ password: S }]);
    logger.info({}, { password: S });
    logger.info({ msg: { password: S } });
    logger.info("failed", Object.assign(new Error("x"), { password: S }));
  });
  expect(ours[0]).toEqual(theirs[0]);
  expect(JSON.stringify(events)).not.toContain(S);
});

test("a path reaches into an error, which stays the event's error", async () => {
  const error = Object.assign(new TypeError("bad"), { config: { key: S }, code: 7 });
  const { theirs, events } = await both({ redact: ["err.config.key"] }, (logger) => logger.error(error));
  expect(events[0]).toMatchObject({ message: "bad", error: { name: "TypeError", code: 7, stack: error.stack } });
  expect(events[0].error.config).toEqual(theirs[0].err.config);
  expect(JSON.stringify(events[0].thrown)).not.toContain(S);
});

test.each(["err", "err.message", "*"])("with the path %s, an error's message is nowhere", async (path) => {
  const { events } = await both({ redact: [path] }, (logger) => logger.error(new Error(S)));
  expect(JSON.stringify(events)).not.toContain(S);
});

test("a path reaches into what pino cannot show, or shows another way", () => {
  const { log, events } = capture();
  const circular = { key: S, self: {} };
  circular.self = circular;
  const model = { values: { key: S, id: 7 }, toJSON: () => model.values };
  const headers = new Headers({ key: S });
  const query = new URLSearchParams(`key=${S}&key=${S}`);
  const err = new AggregateError([Object.assign(new Error("x"), { key: S })]);
  const redact = ["fields.*.key", "model.values.key", "err.aggregateErrors[*].key"];
  pinoCompatible(log, { redact }).info({ fields: { circular, headers, query, map: new Map(headers) }, model, err });
  expect(events[0].fields.model).toEqual({ key: "[Redacted]", id: 7 });
  expect(JSON.stringify(events)).not.toContain(S);
});

test("a censor or a getter that throws does not show the value", () => {
  const { log, events } = capture();
  const logger = pinoCompatible(log, { redact: { paths: ["password"], censor: fail } });
  logger.info(Object.defineProperty({ password: S, id: 7 }, "odd", { get: fail, enumerable: true }), "getter");
  logger.info(new Proxy({ password: S }, { getPrototypeOf: fail }), "proxy");
  expect(events).toMatchObject([
    { message: "getter", fields: { password: "[Redacted]", id: 7 } },
    { message: "proxy" },
  ]);
  expect(JSON.stringify(events)).not.toContain(S);
});

test.each([
  ["password", /redact must be a list of paths/],
  [{ censor: "#" }, /redact must be a list of paths/],
  [["a", 7], /path 2 of redact, "7", is not/],
  ...["", "a..b", "a[0", "a]", 'a["b]', "a, b"].map((path) => [[path], /path 1 of redact, ".*", is not/]),
])("redact: %j is refused", (redact, message) => {
  expect(() => pinoCompatible(capture().log, { redact } as never)).toThrow(message);
});

/** Serves one request, and gives the lines without what differs from run to run. */
async function serving(
  options: object,
  routes: (app) => void = (app) => app.get("/", () => "ok"),
  wrap = (one) => one,
) {
  const { ours, theirs } = await both(options, async (logger) => {
    const app = fastify({ loggerInstance: wrap(logger) });
    routes(app);
    await app.inject({ url: `/?token=${S}`, headers: { authorization: S, "x-tenant": "acme" } });
    await app.close();
  });
  const steady = (lines) => lines.map((line) => ({ ...line, responseTime: undefined }));
  return { ours: steady(ours), theirs: steady(theirs) };
}

test("the logSerializers of a Fastify plugin, of one inside it and of a route all apply", async () => {
  const handler = (request) => (request.log.info({ a: S, b: S, c: S }, "handled"), "ok");
  const inner = async (app) => app.get("/", { logSerializers: { c: () => "route" } }, handler);
  const outer = async (app) => app.register(inner, { logSerializers: { b: () => "inner" } });
  const { ours, theirs } = await serving({}, (app) =>
    app.register(outer, { logSerializers: { a: () => "outer", req: () => "request" } }),
  );
  expect(ours).toEqual(theirs);
  expect(ours[1]).toMatchObject({ a: "outer", b: "inner", c: "route" });
});

test("Fastify keeps the serializers and redact of a child that it is given", async () => {
  const options = { serializers: { req: ({ headers }) => ({ headers }) }, redact: ["req.headers.authorization"] };
  const { ours, theirs } = await serving(options, undefined, (logger) => logger.child({ app: "shop" }));
  expect(ours).toEqual(theirs);
});

const req = (request) => Object.assign(pino.stdSerializers.req(request), { tenant: request.headers["x-tenant"] });

test("what a serializer adds to a standard one's result is kept, and a request's credentials are not", async () => {
  const res = (reply) => Object.assign(pino.stdSerializers.res(reply.raw), { status: "fine" });
  const { ours, theirs } = await serving({ serializers: { req, res } });
  const { headers, query, params, ...rest } = theirs[0].req;
  expect([headers.authorization, query.token, params]).toEqual([S, S, {}]);
  expect(ours[0].req).toEqual({ ...rest, tenant: "acme", url: "/?token=[REDACTED]" });
  expect(ours[1].res).toMatchObject({ statusCode: 200, status: "fine" });
  expect(JSON.stringify(ours)).not.toContain(S);
});

test("a request's headers are kept if the serializer chose them, or redact says which to hide", async () => {
  const choosing = pino.stdSerializers.wrapRequestSerializer((one) => Object.assign(one, { headers: { a: 1 } }));
  for (const options of [
    { serializers: { req: choosing } },
    { serializers: { req }, redact: ["req.headers.authorization"] },
  ]) {
    const { ours, theirs } = await serving(options);
    expect(ours[0].req.headers).toEqual(theirs[0].req.headers);
    expect(JSON.stringify(ours)).not.toContain(S);
  }
});

test("what a serializer adds to an error is kept", async () => {
  const err = pino.stdSerializers.wrapErrorSerializer((one) => Object.assign(one, { team: "pay", method: "GET" }));
  const { events } = await both({ serializers: { err, cause: err } }, (logger) =>
    logger.error({ err: new Error("x"), cause: new Error("y") }),
  );
  expect(events[0]).toMatchObject({ error: { message: "x", team: "pay" }, fields: { cause: { team: "pay" } } });
});

test("enabled: false logs nothing", async () => {
  const { theirs, ours } = await both({ enabled: false }, (logger) => (logger.info(S), logger.child({}).error(S)));
  expect([theirs, ours]).toEqual([[], []]);
});

test.each([
  ["formatters.log", { formatters: { log: (fields) => fields } }],
  ["hooks", { hooks: { streamWrite: (line) => line } }],
  ["errorKey", { errorKey: "error" }],
  ["serializers.msg", { serializers: { msg: () => "hidden" } }],
])("%s is not ignored in silence", (path, options) => {
  pinoCompatible(capture().log, options);
  expect(printed.map(({ text }) => text)).toEqual([expect.stringContaining(`ignores ${path},`)]);
});
