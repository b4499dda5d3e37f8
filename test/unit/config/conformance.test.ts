import * as logferry from "logferry";
import { expect, test } from "vitest";
import { replay } from "../../conformance/replay.js";
import { caseCount, suites } from "../../conformance/suites.js";
import { isolateLogging } from "../support/set-up.js";

isolateLogging();

test("gives the lines that Log4j gave", async () => {
  expect(await replay(logferry, suites)).toEqual({ count: caseCount, failures: [] });
});
