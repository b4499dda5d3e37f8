import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { apiReport, REPORT_FILE } from "../../scripts/api-report/report.mjs";

let report;
beforeAll(async () => {
  report = await apiReport();
});

test("the public API is what its report says. After a change that is meant, run `npm run api`", () => {
  expect(report.text).toBe(readFileSync(REPORT_FILE, "utf8").replaceAll("\r\n", "\n"));
});

test("every export has a doc comment", () => {
  expect(report.undocumented).toEqual([]);
});

test("an editor shows a comment for every option", () => {
  expect(report.undocumentedOptions).toEqual([]);
});
