import * as logferry from "logferry";
import { compileConfiguration } from "logferry/inspect";
import { expect, test } from "vitest";
import { replay } from "../../conformance/replay.js";
import { caseCount, suites } from "../../conformance/suites.js";
import { isolateLogging } from "../support/set-up.js";
import { formOf, run } from "./support.js";

isolateLogging();

test("a compiled file gives the lines that Log4j gave, and only one with an error is refused", async () => {
  const forms = { fromElements: 0, withLookups: 0, fromTree: 0, refused: 0 };
  async function configureFrom({ text, type }, options) {
    const { code } = await compileConfiguration({ name: "case", text, type }, { ...options, runtime: "node" });
    forms[code ? formOf(code) : "refused"]++;
    if (code) return logferry.configure(await run(code), options);
    const context = await logferry.configureFrom({ text, type }, options);
    expect(
      context.problems.filter(({ severity }) => severity !== "warning"),
      text,
    ).not.toEqual([]);
    return context;
  }
  expect(await replay({ ...logferry, configureFrom }, suites)).toEqual({ count: caseCount, failures: [] });
  expect(Math.min(...Object.values(forms))).toBeGreaterThan(0);
  expect(forms.refused).toBeLessThan(caseCount / 10);
}, 180_000);
