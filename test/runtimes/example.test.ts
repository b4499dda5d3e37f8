import { expect, test } from "vitest";
import { execute } from "./support.js";

test("the custom plugins example runs", async () => {
  const { code, stdout, stderr } = await execute([process.execPath, "examples/custom-plugins/main.js"]);
  expect(code).toBe(0);
  expect(stdout).toContain("Card ************1111 paid order 7");
  expect(stderr).not.toContain("logferry:");
});
