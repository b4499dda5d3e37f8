import { basename } from "node:path";
import {
  defaultRolloverStrategy,
  deleteAction,
  flush,
  getLogger,
  ifNot,
  type PathCondition,
  type RolloverAction,
} from "logferry";
import { describe, expect, test, vi } from "vitest";
import { contents, folder, put, withFolder } from "../support/folder.js";
import { isolateLogging } from "../support/set-up.js";
import { fail, inCode, inFile, warnings } from "./own-plugins.js";
import { bySize, lines, log, rolling, setClock } from "./support.js";

withFolder();
isolateLogging();

const withActions = (...actions) => ({ strategy: defaultRolloverStrategy({ fileIndex: "nomax", actions }) });
const around = (inside: string, pattern = "a-%i") =>
  rolling(pattern, `${bySize(1)}<DefaultRolloverStrategy>${inside}</DefaultRolloverStrategy>`);

describe("an action", () => {
  const moving: RolloverAction = {
    execute: (archive, { move }) => void move(archive, `${folder}/out/${basename(archive)}`),
  };

  test.each([
    ["in code", "out/a-1", () => inCode(withActions(moving))],
    ["in a file", "out/a-1.gz", () => inFile(around("<Own/>", "a-%i.gz"), "rolloverAction", moving)],
  ])("gets the finished archive %s", async (_, name, setUp) => {
    await setUp();
    log(0, 1);
    await flush();
    expect([contents(), warnings()]).toEqual([{ [name]: lines(0), "a.log": lines(1) }, ""]);
  });

  test("that is async holds up later actions, later archives and flush, but no event", async () => {
    const steps: string[] = [];
    let open!: () => void;
    const gate = new Promise<void>((resolve) => (open = resolve));
    const upload = { execute: (archive) => gate.then(() => void steps.push(contents()[basename(archive)])) };
    const next = { execute: () => void steps.push("next") };
    inCode({ strategy: defaultRolloverStrategy({ max: 1, actions: [upload, next] }) });
    log(0, 2);
    expect([steps, contents()["a.log"]]).toEqual([[], lines(2)]);
    const flushed = flush();
    open();
    await flushed;
    expect(steps).toEqual([lines(0), "next", lines(1), "next"]);
  });

  test("may log once it has awaited", async () => {
    const execute = async () => getLogger().info(await Promise.resolve("uploaded"));
    inCode({ policies: [{ isTriggeringEvent: ({ message }) => message.endsWith("1") }], ...withActions({ execute }) });
    log(0, 1);
    await flush();
    expect(contents()).toEqual({ "a-1": lines(0), "a.log": `${lines(1)}uploaded\n` });
  });

  test.each([
    [fail, "broken"],
    [async () => fail(), "broken"],
    [() => new Promise(() => {}), "no answer in 60000 ms"],
  ])("that fails costs no line, archive or other action: %#", async (execute, warning) => {
    setClock("2030-03-09T09:30Z");
    const done: string[] = [];
    inCode(withActions({ execute }, { execute: (archive) => void done.push(basename(archive)) }));
    log(0, 2);
    await vi.advanceTimersByTimeAsync(120_000);
    expect([done, contents()]).toEqual([["a-1", "a-2"], { "a-1": lines(0), "a-2": lines(1), "a.log": lines(2) }]);
    expect(warnings()).toContain(`A rollover action failed: ${warning}`);
  });

  test("is held to allowedFolders after it has awaited too", async () => {
    const kept = put("kept", "kept");
    const execute = async (_, rollover) => void rollover.delete(await Promise.resolve(kept));
    const appender = around("<Own/>").replaceAll("~", "~/logs");
    await inFile(appender, "rolloverAction", { execute }, { allowedFolders: [`${folder}/logs`] });
    log(0, 1);
    await flush();
    expect([contents().kept, warnings()]).toEqual(["kept", expect.stringContaining("allowedFolders")]);
  });

  test("without execute is explained, and no Delete runs after it", async () => {
    const cause = "a rollover action needs the method execute";
    expect(() => inCode(withActions({ run() {} }))).toThrow(cause);
    const inside = '<Own/><Delete basePath="~"><IfFileName glob="*"/></Delete>';
    expect(await inFile(around(inside), "rolloverAction", {})).toEqual([expect.stringContaining(cause)]);
    log(0, 1);
    expect(contents()).toEqual({ "a-1": lines(0), "a.log": lines(1) });
  });
});

describe("a condition", () => {
  const isEmpty: PathCondition = { select: (files) => files.filter(({ size }) => size === 0) };
  const deleting = (condition) => withActions(deleteAction({ basePath: `${folder}/old`, conditions: [condition] }));
  const inDelete = (conditions: string) => around(`<Delete basePath="~/old">${conditions}</Delete>`);

  /** Gives those that are left. */
  function rollOver() {
    for (const [at, text] of ["", "text", ""].entries()) put(`old/${at}`, text, 10_000 - at * 1000);
    log(0, 1);
    return ["0", "1", "2"].filter((name) => `old/${name}` in contents());
  }

  test("chooses files in code", () => {
    inCode(deleting(isEmpty));
    expect(rollOver()).toEqual(["1"]);
  });

  test.each([
    ["<Own/>", ["1"]],
    ["<IfNot><Own/></IfNot>", ["0", "2"]],
    ['<IfAny><Own/><IfFileName glob="1"/></IfAny>', []],
    ['<Own/><IfAccumulatedFileCount exceeds="1"/>', ["0", "1"]],
  ])("chooses files in %s", async (conditions, left) => {
    expect(await inFile(inDelete(conditions), "pathCondition", isEmpty)).toEqual([]);
    expect(rollOver()).toEqual(left);
  });

  test("does not change the order for the next", async () => {
    const conditions = '<Own/><IfAccumulatedFileCount exceeds="1"/>';
    await inFile(inDelete(conditions), "pathCondition", { select: (files) => files.reverse() });
    expect(rollOver()).toEqual(["0"]);
  });

  test.each([
    [fail, "broken"],
    [() => false, "must give an array"],
    [(files) => files.map(({ path }) => path), "must give an array"],
    [() => [{ path: `${folder}/a-1` }], "must give an array"],
    [async () => fail(), "cannot be async"],
  ])("that fails deletes nothing, even inside IfNot: %#", (select, warning) => {
    inCode(deleting(ifNot({ conditions: [{ select }] })));
    expect([rollOver(), contents()["a-1"]]).toEqual([["0", "1", "2"], lines(0)]);
    expect(warnings()).toContain(warning);
  });

  test.each([{}, null, undefined])("that is %j is explained, and its Delete is skipped", async (condition) => {
    expect(() => deleting(condition)).toThrow(/a path condition needs the method select|expected a pathCondition/);
    const problems = await inFile(inDelete('<IfFileName glob="*"><Own/></IfFileName>'), "pathCondition", condition);
    expect([problems.join(), rollOver()]).toEqual([expect.stringContaining("<Delete> is skipped"), ["0", "1", "2"]]);
  });
});
