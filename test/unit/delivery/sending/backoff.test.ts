import { afterEach, expect, test, vi } from "vitest";
import { Backoff } from "../../../../src/delivery/sending/backoff.js";

afterEach(() => vi.restoreAllMocks());

function waits(random: number) {
  vi.spyOn(performance, "now").mockReturnValue(1000);
  vi.spyOn(Math, "random").mockReturnValue(random);
  const backoff = new Backoff();
  return Array.from({ length: 8 }, () => (backoff.noteFailure("nonsense"), backoff.waitMs));
}

test("the wait doubles up to 30 seconds, and jitter takes up to half of it off", () => {
  expect(waits(1)).toEqual([500, 1000, 2000, 4000, 8000, 16_000, 30_000, 30_000]);
  expect(waits(0)).toEqual([250, 500, 1000, 2000, 4000, 8000, 15_000, 15_000]);
});
