import { format } from "node:util";
import { expect, test } from "vitest";
import { isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

test("the example shows each of its plugins at work", async () => {
  await import("../../../examples/custom-plugins/main.js");
  const context = "{release=2.4.0, user=ana}";
  expect(printed.map(({ args }) => format(...args))).toEqual([
    `TRACE shop.cart ${context} - -> pay(7)`,
    `INFO  shop.cart ${context} - Card ************1111 paid order 7 #billing {tags=[billing]}`,
    `WARN  shop.cart ${context} - The printer is busy`,
    `WARN  shop.cart ${context} - The printer is busy`,
    `TRACE shop.cart ${context} - <- true`,
    `DEBUG shop.db ${context} - begin`,
    `DEBUG shop.db ${context} - insert`,
    `ERROR shop.db ${context} - deadlock`,
    'The audit channel has "ERROR","deadlock"',
    "The wire channel has the bytes 0 0 0 5 100 114 97 119 110",
    "Another provider wrote INFO shop.cart: Goodbye, ana",
  ]);
});
