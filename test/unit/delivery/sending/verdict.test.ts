import { otlpLayout } from "logferry";
import { expect, test } from "vitest";
import { httpReceipt } from "../../../../src/appenders/remote/http-receipt.js";
import { verdictOn as verdictOnReceipt } from "../../../../src/delivery/sending/verdict.js";

const layout = otlpLayout();

function verdictOn(answer, events, rules) {
  let receipt;
  try {
    receipt = answer && httpReceipt(answer, events, rules);
  } catch {
    // As for a transport, that is no answer.
  }
  return verdictOnReceipt(receipt, events);
}

const TABLE = [
  // Statuses, then the verdicts: on a batch, on one event, and on an OTLP batch.
  [[0, 200, 202, 204], "delivered", "delivered", "delivered"],
  [[429, 503], "retry", "retry", "retry"],
  [[401], "retry", "retry", "drop"],
  [[301, 302, 307, 407, 408, 425, 502, 504, 511, 520, 521, 522, 530], "unclear", "unclear", "unclear"],
  [[404, 405], "unclear", "unclear", "drop"],
  [[403], "refused", "refused", "refused"],
  [[400, 409, 415, 422, 500], "refused", "refused", "drop"],
  [[413], "split", "refused", "split"],
];

test.each(TABLE.flatMap(([statuses, ...verdicts]) => statuses.map((status) => [status, ...verdicts])))(
  "%s means %s for a batch, %s for one event, and %s under OTLP",
  (status, ...verdicts) => {
    const answer = { status };
    expect([verdictOn(answer, 2, {}), verdictOn(answer, 1, {}), verdictOn(answer, 2, { layout })]).toEqual(verdicts);
  },
);

const page = (body?: string) => ({ status: 200, mayBeHtml: true, body });

test.each([
  ["no answer", undefined, "unclear"],
  ["an error with Retry-After", { status: 500, retryAfter: "5" }, "retry"],
  ["a document", page("\n<!DOCTYPE html><title>Shop</title>"), "unclear"],
  ["a document after a long licence", page(`<!--${"x".repeat(9000)}--><html lang="en">`), "unclear"],
  ["a document with no doctype", page('<meta charset="utf-8"><div id="app"></div>'), "unclear"],
  ["XHTML", page('<?xml version="1.0"?><html>'), "unclear"],
  ["a page too long to read", page(), "unclear"],
  ["ok as text/html", page("ok"), "delivered"],
  ["JSON as text/html", page('{"echo":"<html>"}'), "delivered"],
  ["nothing as text/html", page(""), "delivered"],
])("%s has its verdict", (_, answer, verdict) => {
  expect(verdictOn(answer, 1, {})).toBe(verdict);
});

test("one event is dropped at once if the transport is sure that it is too large", () => {
  const receipt = { outcome: "too-large", isFinal: true };
  expect([verdictOnReceipt(receipt, 1), verdictOnReceipt(receipt, 2)]).toEqual(["drop", "split"]);
});

test("acceptHtml takes a document for a receipt", () => {
  expect(verdictOn(page("<html>"), 1, { acceptHtml: true })).toBe("delivered");
});
