import { defineConfig } from "@playwright/test";
import { chromiumOptions, firefoxOptions } from "./test/browser/support/launch-options.js";

export default defineConfig({
  testDir: "test/browser",
  testMatch: "*.spec.ts",
  timeout: 120_000,
  expect: { timeout: 45_000 },
  fullyParallel: true,
  // One more than the smallest machine has cores, since tests of delivery mostly wait.
  workers: 3,
  reporter: "list",
  projects: [
    { name: "chromium", use: { browserName: "chromium", launchOptions: chromiumOptions, timezoneId: "UTC" } },
    {
      name: "firefox",
      grepInvert: /@chromium/,
      use: { browserName: "firefox", channel: "moz-firefox", launchOptions: firefoxOptions },
    },
  ],
});
