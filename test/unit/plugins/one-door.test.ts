import { expect, test } from "vitest";
import door from "../../../scripts/private-imports.cjs";

const { covers, exceptions, isAllowed, isExported, pluginImports } = door;

test("a standard plugin imports only what is exported, or is an exception in docs/architecture.md", () => {
  expect(pluginImports.length).toBeGreaterThan(200);
  expect(pluginImports.filter((use) => !isAllowed(use))).toEqual([]);
});

test("each exception is still needed", () => {
  const needed = pluginImports.filter((use) => !isExported(use));
  expect(exceptions.filter((exception) => !needed.some((use) => covers(exception, use)))).toEqual([]);
});

test("an exception holds only for its own users", () => {
  const use = { module: "src/delivery/queues/memory-queue.ts", name: "MemoryQueue" };
  expect(
    ["src/files/queue/disk-queue.ts", "src/appenders/remote/fetch-appender.ts"].map((file) =>
      isAllowed({ ...use, file }),
    ),
  ).toEqual([true, false]);
});
