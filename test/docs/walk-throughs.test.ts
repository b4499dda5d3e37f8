// The manual's steps, taken from its pages. The step with a web page is in test/browser/getting-started.spec.ts.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { until } from "../runtimes/support.js";
import { samplesUnder } from "./pages.js";
import { Reader, withoutTimes } from "./reader.js";

let reader: Reader;
beforeEach(() => void (reader = new Reader()));
afterEach(() => reader.leave());

const collectorShows = (shown: string) => until(() => expect(reader.collected).toBe(shown));

test("the README's first log arrives", async () => {
  await collectorShows(await reader.follow(samplesUnder("README.md", "See a log arrive")));
  expect(reader.printed).toEqual({ stdout: "", stderr: "" });
});

test("getting started prints, delivers, and outlasts an outage", async () => {
  const step = (heading: string) => samplesUnder("docs/getting-started.md", heading);
  await reader.follow(step("1. Install"));

  const line = await reader.follow(step("2. Log to the console"));
  expect(reader.printed).toEqual({ stdout: `${line}\n`, stderr: "" });

  await collectorShows(await reader.follow(step("3. Send the events to a collector")));
  expect(reader.printed).toEqual({ stdout: "", stderr: "" });

  const [duringTheOutage, ...afterIt] = step("4. Go through an outage");
  await reader.stopCollector();
  await reader.follow([duringTheOutage]);
  expect(reader.printed.stderr).toMatch(/Delivery to .* failed/);
  expect(readdirSync(join(reader.folder, "queue"))).not.toEqual([]);
  await collectorShows(await reader.follow(afterIt));
});

test("the guide to secrets hides what it says", async () => {
  const shown = await reader.follow(samplesUnder("docs/guides/secrets.md", "Turn on redaction"));
  await reader.type("node secrets.mjs");
  expect(withoutTimes(reader.printed.stdout)).toBe(shown);
});

test("the guide to secrets gives the hashes that it shows", async () => {
  const shown = await reader.follow(samplesUnder("docs/guides/secrets.md", "Follow one person without naming them"));
  await reader.type("node hashed.mjs");
  expect(withoutTimes(reader.printed.stdout)).toBe(shown);
});

test("the guide to migrating prints what it says", async () => {
  const shown = await reader.follow(samplesUnder("docs/guides/migrating.md", "From pino"));
  await reader.type("node logger.mjs");
  const stable = (lines: string) => lines.split("\n").map((line) => ({ ...JSON.parse(line), id: "", time: "" }));
  expect(stable(reader.printed.stdout.trimEnd())).toEqual(stable(shown));
});
