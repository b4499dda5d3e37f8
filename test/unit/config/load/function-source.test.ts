import { configureFrom, getLogger } from "logferry";
import { expect, test, vi } from "vitest";
import { isolateLogging } from "../../support/set-up.js";

isolateLogging();

const file = (level: string) => ({
  text: `<Configuration monitorInterval="100ms"><Loggers><Root level="${level}"/></Loggers></Configuration>`,
});

test("a function is asked again at the monitorInterval, and the last good file survives its failure", async () => {
  const source = vi.fn(async () => file("warn"));
  const context = await configureFrom(source);
  expect(getLogger().level.name).toBe("WARN");

  source.mockRejectedValue(new Error("store is down"));
  await vi.waitFor(() => expect(context.problems[0]?.message).toContain("store is down"), 10_000);
  expect(getLogger().level.name).toBe("WARN");

  source.mockResolvedValue(file("debug"));
  await vi.waitFor(() => expect([getLogger().level.name, context.problems]).toEqual(["DEBUG", []]), 10_000);
});

test.each([
  [{ text: null }, "its text is null"],
  [undefined, "a file must be a URL"],
])("a function that gives %j is a problem", async (given, cause) => {
  const { problems } = await configureFrom(() => given);
  expect(problems).toEqual([{ message: expect.stringContaining(cause) }]);
});
