import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { defaultRolloverStrategy, flush, getLogger, type RolloverStrategy } from "logferry";
import { expect, test, vi } from "vitest";
import { contents, folder, put, withFolder } from "../support/folder.js";
import { isolateLogging } from "../support/set-up.js";
import { fail, inCode, inFile, warnings } from "./own-plugins.js";
import { bySize, lines, log, rolling, setClock } from "./support.js";

withFolder();
isolateLogging();

const OWN = `${bySize(1)}<Own/>`;
const allLines = () => Object.values(contents()).sort().join("");

/** Keeps the first archive for ever, and the latest two. */
const firstAndLatest: RolloverStrategy = {
  choosePath(rollover) {
    const archives = rollover.archives();
    for (const { path } of archives.slice(1, -1)) rollover.delete(path);
    return rollover.pattern.pathAt(rollover.time, (archives.at(-1)?.index ?? 0) + 1);
  },
};

test.each([
  ["in code", "", () => inCode({ strategy: firstAndLatest })],
  ["in a file", ".gz", () => inFile(rolling("a-%i.gz", OWN), "rolloverStrategy", firstAndLatest)],
])("a strategy names and removes archives %s", async (_, ending, setUp) => {
  await setUp();
  log(0, 5);
  await flush();
  const archives = Object.fromEntries([1, 4, 5].map((index) => [`a-${index}${ending}`, lines(index - 1)]));
  expect([contents(), warnings()]).toEqual([{ ...archives, "a.log": lines(5) }, ""]);
});

test("one that writes directly chooses each file", async () => {
  const choosePath = (_, finished = `${folder}/`) => `${finished}x`;
  await inFile(rolling("a-%i.gz", OWN, ""), "rolloverStrategy", { writesDirectly: true, choosePath });
  log(0, 2);
  await flush();
  expect(contents()).toEqual({ "x.gz": lines(0), "xx.gz": lines(1), xxx: lines(2) });
});

test("it can build on a standard one", () => {
  const standard = defaultRolloverStrategy({ fileIndex: "min" });
  inCode({ strategy: { choosePath: (rollover) => standard.choosePath(rollover) } });
  log(0, 2);
  expect(contents()).toEqual({ "a-1": lines(1), "a-2": lines(0), "a.log": lines(2) });
});

const FAILING = [
  [fail, "broken"],
  [() => undefined, "choosePath must give a path"],
  [() => "", "choosePath must give a path"],
  [async () => fail(), "cannot be async"],
  [() => new Promise(() => {}), "cannot be async"],
] as const;

test.each(FAILING)("one that fails leaves the lines on disk: %#", async (choosePath, warning) => {
  inCode({ filePattern: `${folder}/a-%i.gz`, strategy: { choosePath } });
  log(0, 2);
  expect([await flush(), allLines()]).toEqual([{ queued: 0, dropped: 0 }, lines(0, 2)]);
  expect(warnings()).toContain(warning);
});

test.each(FAILING)("one that fails to write directly leaves events a file: %#", async (choosePath, warning) => {
  inCode({ fileName: undefined, strategy: { writesDirectly: true, choosePath } });
  log(0, 2);
  expect([await flush(), contents()]).toEqual([{ queued: 0, dropped: 0 }, { "a-1": lines(0, 2) }]);
  expect(warnings()).toContain(warning);
});

test("it cannot replace, move or delete a file that is in use, even by another name", async () => {
  symlinkSync(folder, `${folder}/link`);
  const answers: unknown[] = [];
  const choosePath = ({ move, delete: remove }) => {
    answers.push(remove(`${folder}/link/a.gz`));
    expect(() => move(`${folder}/link/a.gz`, `${folder}/b`)).toThrow("is in use");
    expect(() => move(put("c"), `${folder}/a.gz`)).toThrow("is in use");
    answers.push(remove(`${folder}/c`));
    return `${folder}/link/a`;
  };
  inCode({ fileName: `${folder}/a.gz`, filePattern: `${folder}/%i.gz`, strategy: { choosePath } });
  log(0, 1);
  await flush();
  expect([answers, readFileSync(`${folder}/a.gz`, "utf8")]).toEqual([[false, true], lines(1)]);
  expect(warnings()).toContain("link/a.gz is in use");
});

test("it cannot go back to a file that is being compressed", async () => {
  const choosePath = (_, finished) => `${folder}/${finished?.endsWith("x") ? "y" : "x"}`;
  inCode({ fileName: undefined, filePattern: `${folder}/%i.gz`, strategy: { writesDirectly: true, choosePath } });
  log(0, 2);
  await flush();
  expect(contents()).toEqual({ "x.gz": lines(0), y: lines(1, 2) });
});

test.each(["private", "logs/../private", "logs/link"])("allowedFolders keeps it out of %s", async (outside) => {
  put("private/kept", "kept");
  mkdirSync(`${folder}/logs`);
  symlinkSync(`${folder}/private`, `${folder}/logs/link`);
  const kept = `${folder}/${outside}/kept`;
  const refusals: string[] = [];
  const choosePath = (rollover) => {
    for (const work of [
      () => rollover.delete(kept),
      () => rollover.move(kept, `${folder}/logs/taken`),
      () => rollover.move(put("logs/own"), kept),
      () => rollover.stat(kept),
      () => rollover.list(`${folder}/${outside}`),
    ]) {
      try {
        work();
      } catch ({ message }) {
        refusals.push(message);
      }
    }
    return kept;
  };
  const appender = rolling("logs/a-%i", OWN, 'fileName="~/logs/a.log"');
  await inFile(appender, "rolloverStrategy", { choosePath }, { allowedFolders: [`${folder}/logs`] });
  log(0, 1);
  expect(refusals).toEqual(Array(5).fill(expect.stringContaining("allowedFolders")));
  expect([contents()["private/kept"], allLines()]).toEqual(["kept", `${lines(0, 1)}kept`]);
  expect(warnings()).toContain("allowedFolders");
});

test("what it logs during a rollover that no event caused is counted", async () => {
  put("a.log", "old\n");
  const choosePath = () => (getLogger().info("inside"), `${folder}/old`);
  setClock(new Date().toISOString());
  const periodOf = (start: number) => ({ end: start + 1000, isScheduled: true });
  inCode({ policies: [{ periodOf }], strategy: { choosePath } });
  const before = (await flush()).dropped;
  vi.advanceTimersByTime(1500);
  log(0);
  expect([(await flush()).dropped - before, contents()]).toEqual([1, { old: "old\n", "a.log": lines(0) }]);
});

test.each([
  [{}, "a rollover strategy needs the method choosePath"],
  [{ ...firstAndLatest, compressionLevel: "best" }, "compressionLevel must be a whole number"],
  [{ ...firstAndLatest, writesDirectly: true }, "takes no fileName"],
])("one that cannot work is explained: %#", async (strategy, cause) => {
  expect(() => inCode({ strategy })).toThrow(cause);
  expect((await inFile(rolling("a-%i", OWN), "rolloverStrategy", strategy))[0]).toContain(cause);
});
