import { getLogger, setLevel } from "logferry";
import { pinoCompatible } from "logferry/pino";
import pino from "pino";
import { expect, test } from "vitest";
import { capture, fail } from "../support/capture.js";
import { isolateLogging } from "../support/set-up.js";

isolateLogging();

const error = Object.assign(new TypeError("bad"), { code: 7 });
const serializers = { user: ({ id }) => ({ id }) };

test.each<unknown[]>([
  ["plain {} 100%"],
  ["%s has %d of %i, %f%%", "ana", "2.5", 3.9, 0.5],
  ["%j %o %O", { a: [1] }, { b: 2 }, "text"],
  ["%s and %s", "one"],
  [{ id: 7 }, "order %d {}", 7],
  [{ msg: "inside", id: 7 }],
  [{ user: { id: 1, secret: "x" } }, "serialized"],
  [null, "no object"],
  [undefined, "no object"],
  [error],
  [error, "failed %s", "here"],
  [{ err: error, id: 7 }],
  [42],
])("the call %j %j reads as pino's own", (...args) => {
  let theirs;
  pino({ base: null, timestamp: false, serializers }, { write: (line) => (theirs = JSON.parse(line)) }).warn(...args);
  const { log, events } = capture();
  pinoCompatible(log, { serializers }).warn(...args);
  const { msg, err, level, ...fields } = theirs;
  const [ours] = events;
  expect([ours.message, ours.fields ?? {}, ours.error?.stack]).toEqual([String(msg), fields, err?.stack]);
  expect(pino.levels.labels[level]).toBe(ours.level.name.toLowerCase());
});

test("a child has its own bindings, serializers, prefix and level", () => {
  const { log, events } = capture();
  const parent = pinoCompatible(log, { serializers, msgPrefix: "a " });
  const child = parent.child(
    { user: { id: 1, secret: "x" } },
    { level: "warn", msgPrefix: "b ", serializers: { err: pino.stdSerializers.err } },
  );
  child.info("hidden");
  child.child({ more: 1 }).info("hidden");
  child.setBindings({ late: 2 });
  child.error(error, "failed");
  parent.info("shown", "left over");
  expect(events).toMatchObject([
    {
      message: "a b failed",
      context: { user: { id: 1 }, late: 2 },
      error: { name: "TypeError", code: 7, stack: error.stack },
    },
    { message: "a shown", extra: ["left over"] },
  ]);
  expect([child.bindings(), events[1].context]).toEqual([{ user: { id: 1 }, late: 2 }, {}]);
});

test("the level follows the configuration, and can be set", () => {
  const { lines } = capture();
  setLevel("", "info");
  const logger = pinoCompatible(getLogger("api"));
  const seen = [logger.level, logger.levelVal, logger.isLevelEnabled("debug")];
  for (const level of ["debug", "error", "silent"]) {
    logger.level = level;
    logger.debug(level);
    logger.fatal(level);
    seen.push(logger.level);
  }
  expect([seen, lines]).toEqual([
    ["info", 30, false, "debug", "error", "silent"],
    ["debug", "debug", "error"],
  ]);
  expect(() => (logger.level = "loud")).toThrow(/"loud" is not one of pino's levels/);
});

test("a serializer that throws costs only its value, and does not show it", () => {
  const { log, events } = capture();
  pinoCompatible(log, { serializers: { user: fail } }).info({ user: "secret", id: 7 }, "x");
  expect(events[0].fields).toEqual({ user: "[Unreadable: its serializer failed]", id: 7 });
});
