import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { contents, folder, put, withFolder } from "../support/folder.js";
import { configureXml, isolateLogging, printed } from "../support/set-up.js";
import { bySize, fileWith, log, rolling, use } from "./support.js";

withFolder();
isolateLogging();

/** Each is a day older than the one before it, and has ten bytes. */
const OLD = ["a.log", "b.log", "c.txt", "sub/d.log", "e.log"];

const deleting = (conditions: string, attributes = 'basePath="~/old"') =>
  rolling(
    "a-%i",
    `${bySize(1)}<DefaultRolloverStrategy><Delete ${attributes}>${conditions}</Delete></DefaultRolloverStrategy>`,
  );

function rollOver() {
  for (const [at, name] of OLD.entries()) put(`old/${name}`, "0123456789", Date.now() - (at + 0.5) * 86_400_000);
  log(0, 1);
  return OLD.filter((name) => !(`old/${name}` in contents()));
}

test.each([
  ['<IfFileName glob="*.log"/>', 2, ["a.log", "b.log", "e.log"]],
  ['<IfFileName glob="*/*.log"/>', 2, ["sub/d.log"]],
  ['<IfFileName glob="**.log"/>', 1, ["a.log", "b.log", "e.log"]],
  ['<IfFileName glob="[!a].{log,txt}"/>', 1, ["b.log", "c.txt", "e.log"]],
  ['<IfFileName regex="[ab]|c.*"/>', 1, ["c.txt"]],
  ['<IfLastModified age="2d"/>', 2, ["c.txt", "sub/d.log", "e.log"]],
  ['<IfFileName glob="*.log"/><IfLastModified age="PT30H"/>', 1, ["b.log", "e.log"]],
  ['<IfFileName glob="*.log"><IfAccumulatedFileCount exceeds="2"/></IfFileName>', 2, ["e.log"]],
  ['<IfAccumulatedFileSize exceeds="25"/>', 1, ["c.txt", "e.log"]],
  ['<SortByModificationTime recentFirst="false"/><IfAccumulatedFileCount exceeds="3"/>', 1, ["a.log"]],
  ['<IfAny><IfFileName glob="a*"/><IfNot><IfFileName glob="*.log"/></IfNot></IfAny>', 1, ["a.log", "c.txt"]],
])("%s to depth %i", async (conditions, depth, deleted) => {
  await use(deleting(conditions, `basePath="~/old" maxDepth="${depth}"`));
  expect(rollOver()).toEqual(deleted);
});

test("it follows no link, and spares the file that is being written", async () => {
  put("old/kept");
  put("logs/x");
  symlinkSync(`${folder}/old`, `${folder}/logs/folder`);
  symlinkSync(`${folder}/old/kept`, `${folder}/logs/file`);
  const appender = deleting('<IfFileName glob="**"/>', 'basePath="~/logs" maxDepth="9" followLinks="true"');
  await use(appender.replace("~/a.log", "~/logs/a.log"));
  expect(rollOver()).toEqual([]);
  expect(
    Object.keys(contents())
      .filter((name) => /logs|kept/.test(name))
      .sort(),
  ).toEqual(["logs/a.log", "old/kept"]);
});

test("testMode only says what it would delete", async () => {
  await use(deleting('<IfFileName glob="c*"/>', 'basePath="~/old" testMode="true"'));
  expect(rollOver()).toEqual([]);
  expect(printed[0].text).toContain(`would have deleted ${folder}/old/c.txt`);
});

test.each([
  "",
  '<IfFileName glob="*"/><IfLastModified age="soon"/>',
  '<IfFileName glob="*"><IfOld/></IfFileName>',
  '<IfFileName glob="*"/><IfLastModified ages="9d"/>',
  '<IfLastModified age="P1M"/>',
  '<IfFileName glob="*" IfLastModified="30d"/>',
  '<IfFileName glob="*"/><TimeBasedTriggeringPolicy/>',
  '<IfNot><IfFileName glob="${sys:unset}"/></IfNot>',
  '<IfFileName glob="*"/><SortByModificationTime recentFirst="flase"/>',
  '<IfFileName glob="*"/><testMode>ture</testMode>',
  '<IfFileName glob="*"/><testMode>${sys:unset}</testMode>',
])("it deletes nothing if a condition is missing or wrong: %s", async (conditions) => {
  const { problems } = await configureXml(fileWith(deleting(conditions)));
  expect(problems.join()).toContain("<Delete> is skipped");
  expect(rollOver()).toEqual([]);
});
