import { expect, test } from "vitest";
import { parseCron } from "../../../src/files/rolling/cron.js";

// A Saturday.
const NOW = Date.parse("2030-03-09T09:35:10Z");

test.each([
  ["0 0 0 * * ?", "2030-03-09T00:00", "2030-03-10T00:00"],
  ["10 35 9 * * ?", "2030-03-09T09:35:10", "2030-03-10T09:35:10"],
  ["0/20 * * * * ?", "2030-03-09T09:35", "2030-03-09T09:35:20"],
  ["0 15 22-2 * * ?", "2030-03-09T02:15", "2030-03-09T22:15"],
  ["0 0 12 ? * mon-fri", "2030-03-08T12:00", "2030-03-11T12:00"],
  ["0 0 0 ? * 1", "2030-03-03T00:00", "2030-03-10T00:00"],
  ["0 0 0 L * ?", "2030-02-28T00:00", "2030-03-31T00:00"],
  ["0 0 0 LW * ?", "2030-02-28T00:00", "2030-03-29T00:00"],
  ["0 0 0 16W * ?", "2030-02-15T00:00", "2030-03-15T00:00"],
  ["0 0 0 ? * 6L", "2030-02-22T00:00", "2030-03-29T00:00"],
  ["0 0 0 ? * FRI#3", "2030-02-15T00:00", "2030-03-15T00:00"],
  ["0 0 0 29 FEB ?", "2028-02-29T00:00", "2032-02-29T00:00"],
  ["0 0 0 1 1,7 ? 2029,2031", "2029-07-01T00:00", "2031-01-01T00:00"],
])("%s", (expression, before, after) => {
  const schedule = parseCron(expression);
  expect([schedule(NOW, -1), schedule(NOW, 1)]).toEqual([Date.parse(`${before}Z`), Date.parse(`${after}Z`)]);
});

test("a schedule that never comes has no time", () => {
  expect(parseCron("0 0 0 31 2 ?")(NOW, 1)).toBeUndefined();
});

test("a value out of range is named", () => {
  expect(() => parseCron("0 0 24 * * ?")).toThrow('"24" is not a number from 0 to 23');
});
