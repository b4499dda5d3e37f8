import { runInThisContext } from "node:vm";
import { build } from "esbuild";
import * as logferry from "logferry";
import { expect, test } from "vitest";
import { xml } from "../config/support/samples.js";
import { capture } from "../support/capture.js";
import { isolateLogging, printed } from "../support/set-up.js";

isolateLogging();

/** Runs a widget that a bundler has made a plain script of. */
async function runWidget(expression: string) {
  const stdin = { contents: `export const run = (logferry) => ${expression};` };
  const options = { bundle: true, format: "iife", globalName: "widget", write: false, logLevel: "silent" } as const;
  const { outputFiles } = await build({ stdin, ...options });
  return runInThisContext(`(() => { ${outputFiles[0].text}; return widget; })()`).run(logferry);
}

test("configure throws, and the host's configuration stays", async () => {
  const { log, lines } = capture();
  await expect(runWidget('logferry.configure({ scope: import.meta, status: "off" })')).rejects.toThrow(
    /scope has no URL.*plain script/,
  );
  log.info("host");
  logferry.statusLogger.error("status");
  expect([lines, printed.length]).toEqual([["host"], 1]);
});

test("configureFrom reports it, and leaves the host's context alone", async () => {
  const { context, log, lines } = capture();
  const own = await runWidget(`logferry.configureFrom({ text: ${JSON.stringify(xml())} }, { scope: import.meta })`);
  await own.shutdown();
  log.info("host");
  expect(own.problems).toMatchObject([{ message: expect.stringMatching(/^configureFrom: .*the scope has no URL/) }]);
  expect([lines, context.problems]).toEqual([["host"], []]);
});

test("a runtime's own import.meta that has no URL stands for the realm", () => {
  expect(logferry.getContext(Object.create(null))).toBe(logferry.getContext());
});
