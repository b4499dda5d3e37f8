import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

const patient = { testTimeout: 90_000, hookTimeout: 60_000 };

export default defineConfig({
  test: {
    // Tests of delivery mostly wait, so they need no core each.
    maxWorkers: Math.max(4, availableParallelism() - 1),
    projects: [
      {
        // These run the source, on Node's platform.
        resolve: {
          alias: [
            { find: /^logferry$/, replacement: path("src/entries/index.ts") },
            { find: /^logferry\/([\w/-]+)$/, replacement: path("src/entries/$1.ts") },
            { find: /^(\.\.?\/)+(src\/)?platform\.js$/, replacement: path("platform/node/index.ts") },
          ],
        },
        test: { name: "unit", include: ["test/unit/**/*.test.ts"], env: { TZ: "UTC" }, testTimeout: 30_000 },
      },
      // These run the built package.
      { test: { name: "runtimes", include: ["test/{runtimes,docs}/**/*.test.ts"], ...patient } },
      // These run the packed package, with other people's software.
      {
        test: {
          name: "integration",
          include: ["test/integration/{*,libraries/*,frameworks/*}.test.ts"],
          globalSetup: "test/integration/frameworks/support/unpack.ts",
          // A framework's build may share two cores with three others.
          testTimeout: 400_000,
          hookTimeout: 400_000,
        },
      },
    ],
  },
});
