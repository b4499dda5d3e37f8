import { otlpLayout } from "logferry";
import { expect, test } from "vitest";
import { verdictOn } from "../../../../src/delivery/sending/verdict.js";

const { protocol } = otlpLayout();

const TABLE = [
  // Statuses, then the verdicts: on a batch, on one event, and on an OTLP batch.
  [[0, 200, 202, 204], "delivered", "delivered", "delivered"],
  [[undefined, 429, 502, 503, 504], "retry", "retry", "retry"],
  [[302, 307, 401, 403, 404, 405, 407, 408, 425, 500, 521], "retry", "retry", "drop"],
  [[413], "split", "drop", "split"],
  [[400, 409, 415, 422], "drop", "drop", "drop"],
];

test.each(TABLE.flatMap(([statuses, ...verdicts]) => statuses.map((status) => [status, ...verdicts])))(
  "%s means %s for a batch, %s for one event, and %s under OTLP",
  (status, ...verdicts) => {
    expect([verdictOn(status, 2), verdictOn(status, 1), verdictOn(status, 2, protocol)]).toEqual(verdicts);
  },
);
