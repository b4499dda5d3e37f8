import { afterEach, expect, test, vi } from "vitest";
import { httpReceipt } from "../../../../src/appenders/remote/http-receipt.js";
import { AskedWait } from "../../../../src/delivery/queues/asked-wait.js";
import { Backoff } from "../../../../src/delivery/sending/backoff.js";

afterEach(() => vi.restoreAllMocks());

function waits(random: number) {
  vi.spyOn(performance, "now").mockReturnValue(1000);
  vi.spyOn(Math, "random").mockReturnValue(random);
  const backoff = new Backoff(new AskedWait("destination"));
  return Array.from({ length: 8 }, () => (backoff.noteFailure({ retryAfter: "nonsense" }), backoff.waitMs));
}

test("the wait doubles up to 30 seconds, and jitter takes up to half of it off", () => {
  expect(waits(1)).toEqual([500, 1000, 2000, 4000, 8000, 16_000, 30_000, 30_000]);
  expect(waits(0)).toEqual([250, 500, 1000, 2000, 4000, 8000, 15_000, 15_000]);
});

test.each([-86_400_000, 86_400_000])(
  "a date is measured by the collector's clock, with the device's %i ms off",
  (error) => {
    const now = Date.UTC(2026, 0, 2);
    vi.spyOn(Date, "now").mockReturnValue(now + error);
    const backoff = new Backoff(new AskedWait("destination"));
    const answer = {
      status: 503,
      date: new Date(now).toUTCString(),
      retryAfter: new Date(now + 120_000).toUTCString(),
    };
    backoff.noteFailure(httpReceipt(answer, 1, {}));
    expect(backoff.waitMs).toBe(120_000);
  },
);
