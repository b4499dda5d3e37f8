import { patternLayout } from "logferry";
import { describe, expect, test } from "vitest";
import { capture } from "../support/capture.js";
import { isolateLogging } from "../support/set-up.js";

isolateLogging();

const errorWith = (message: string, stack: string, more = {}) => Object.assign(new Error(message), { stack }, more);
const v8Error = (message: string, frames: string[], more = {}) =>
  errorWith(message, [`Error: ${message}`, ...frames.map((frame) => `    at ${frame}`)].join("\n"), more);

function render(pattern: string, error: Error, options = {}) {
  const { log, lines } = capture({ layout: patternLayout({ pattern, ...options }) });
  log.error("failed", error);
  return lines[0];
}

const url = "https://cdn.test/@shop/ui@1.2/cart.js?v=2";

describe.each([
  ["V8", `Error: boom\n    at pay (${url}:10:5)\n    at async ${url}:20:1`],
  ["Firefox", `pay@${url}:10:5\n@${url}:20:1\n`],
  ["Safari", `pay@${url}:10:5\n${url}:20:1`],
])("a stack from %s", (_, stack) => {
  test("is written in the one form", () => {
    expect(render("%ex", errorWith("boom", stack))).toBe(`Error: boom\n\tat pay (${url}:10:5)\n\tat ${url}:20:1\n`);
  });

  test("gives its first frame's parts", () => {
    const pattern =
      "%ex{short.className}%ex{short.methodName}%ex{short.fileName}%ex{short.lineNumber}%ex{short.message}";
    expect(render(pattern, errorWith("boom", stack))).toBe("cart pay cart.js 10 boom");
  });
});

test.each([
  ["async*pay@a.js:1:1", "pay"],
  ["pay/<@a.js:1:1", "pay"],
  ["forEach@[native code]", "forEach"],
  ["Error: boom\n    at async Cart.pay [as run] (C:\\shop (old)\\a.js:1:1)", "pay"],
  ["Error: boom\n    at new Cart (a.js:1:1)", "Cart"],
])("the method in %j is %s", (stack, method) => {
  expect(render("%ex{short.methodName}", errorWith("boom", stack))).toBe(method);
});

test("a message is not taken for a frame, even after it has been changed", () => {
  const changed = Object.assign(v8Error("no user ana@shop.test:80", ["f (a.js:1:1)"]), { message: "login" });
  expect(render("%ex", changed)).toBe("Error: login\n\tat f (a.js:1:1)\n");
  expect(render("%ex{short.fileName}", v8Error("x\n    at fake (b.js:1:1)", ["f (a.js:1:1)"]))).toBe("a.js");
});

const cause = v8Error("inner", ["c (c.js:3:1)"]);
const error = v8Error("outer", ["a (a.js:1:1)", "x (vendor.js:1:1)", "y (vendor.js:2:1)"], { cause });
const outer = "Error: outer\n\tat a (a.js:1:1)\n\tat x (vendor.js:1:1)\n\tat y (vendor.js:2:1)\n";
const inner = "Error: inner\n\tat c (c.js:3:1)\n";

test.each([
  ["%m%n", `failed\n${outer}Caused by: ${inner}`],
  ["%m%xEx", `failed ${outer}Caused by: ${inner}`],
  ["%rEx", `${inner}Wrapped by: ${outer}`],
  ["%m%ex{none}%ex{0}", "failed"],
  ["%ex{short}", "Error: outer\n\tat a (a.js:1:1)"],
  ["%rEx{1}", "Error: inner"],
  ["%ex{2}{separator(|)}{suffix(%p)}", "Error: outer ERROR|\tat a (a.js:1:1) ERROR"],
  ["%ex{3,filters(vendor, other)}", "Error: outer\n\tat a (a.js:1:1)\n\t... suppressed 2 lines"],
  ["%enc{%ex{short}}{CRLF}", "Error: outer\\n\tat a (a.js:1:1)"],
])("%s writes the error once, as asked", (pattern, expected) => {
  expect(render(pattern, error)).toBe(expected);
});

test("alwaysWriteExceptions false leaves the error out", () => {
  expect(render("%m", error, { alwaysWriteExceptions: false })).toBe("failed");
});

test("members, and causes that are not errors, are written", () => {
  expect(render("%ex", v8Error("all", [], { errors: [cause, "no"], cause: { code: 7 } }))).toBe(
    "Error: all\n\tSuppressed: Error: inner\n\t\tat c (c.js:3:1)\n\tSuppressed: no\nCaused by: {code=7}\n",
  );
});
