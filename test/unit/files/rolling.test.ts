// The names and contents that are expected are those that Log4j 2.19 gives, unless a test says otherwise.

import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { flush, shutdown } from "logferry";
import { describe, expect, test, vi } from "vitest";
import { contents, folder, put, withFolder } from "../support/folder.js";
import { configureXml, isolateLogging, printed } from "../support/set-up.js";
import { bySize, fileWith, lines, log, rolling, setClock, use } from "./support.js";

withFolder();
isolateLogging();

describe("by size", () => {
  test.each([
    ["a-%i.log", 'max="3"', { "a-1.log": lines(6, 8), "a-2.log": lines(9, 11), "a-3.log": lines(12, 14) }],
    ["old/a-%i.log.gz", 'max="2"', { "old/a-1.log.gz": lines(9, 11), "old/a-2.log.gz": lines(12, 14) }],
    [
      "a-%02i.log",
      'min="2" max="4" fileIndex="min"',
      { "a-02.log": lines(12, 14), "a-03.log": lines(9, 11), "a-04.log": lines(6, 8) },
    ],
    [
      "%i",
      'max="2" fileIndex="nomax"',
      { 1: lines(0, 2), 2: lines(3, 5), 3: lines(6, 8), 4: lines(9, 11), 5: lines(12, 14) },
    ],
    ["last.log", "", { "last.log": lines(12, 14) }],
  ])("%s with %s", async (pattern, attributes, archives) => {
    await use(rolling(pattern, `${bySize(25)}<DefaultRolloverStrategy ${attributes}/>`));
    log(0, 15);
    await flush();
    expect(contents()).toEqual({ ...archives, "a.log": lines(15) });
  });

  test("an archive of the same day is kept when the pattern has no index, though Log4j overwrites it", async () => {
    await use(rolling("a-%d{yyyy}.log", bySize(25)));
    log(0, 6);
    const name = `a-${new Date().getFullYear()}.log`;
    expect(contents()).toEqual({ [name]: lines(0, 2), [`${name}.1`]: lines(3, 5), "a.log": lines(6) });
  });

  test("a zip archive is one that another program reads", async () => {
    await use(rolling("a-%i.log.zip", bySize(25)));
    log(0, 3);
    await flush();
    expect(
      Object.values(unzipSync(readFileSync(`${folder}/a-1.log.zip`))).map((bytes) => String(Buffer.from(bytes))),
    ).toEqual([lines(0, 2)]);
  });

  test("direct writing renames nothing, keeps maxFiles, and goes on after a restart", async () => {
    const appender = rolling("a-%i.log.gz", `${bySize(25)}<DirectWriteRolloverStrategy maxFiles="3"/>`, "");
    await use(appender);
    log(0, 9);
    await shutdown();
    await use(appender);
    log(10);
    expect(contents()).toEqual({ "a-2.log.gz": lines(3, 5), "a-3.log.gz": lines(6, 8), "a-4.log": lines(9, 10) });
  });
});

describe("by time", () => {
  test.each([
    ["%d{yyyy-MM-dd}", "", "2030-03-09T23:59:59.999Z", "2030-03-10T00:00Z", "2030-03-09"],
    ["%d{yyyy-MM}/%d{dd}", "", "2030-03-09T23:00Z", "2030-05-01T00:00Z", "2030-03/09"],
    ["$${date:yyyy}/%d{MM}", "", "2030-03-31T23:00Z", "2030-04-01T00:00Z", "2030/03"],
    ["%d{dd-HH}", 'interval="4"', "2030-03-09T12:59Z", "2030-03-09T13:00Z", "09-12"],
    ["%d{dd-HH}", 'interval="4" modulate="true"', "2030-03-09T11:59Z", "2030-03-09T12:00Z", "09-11"],
    ["%d{dd}{America/New_York}", "", "2030-03-10T04:59Z", "2030-03-10T05:00Z", "09"],
  ])("%s %s", async (pattern, attributes, last, due, name) => {
    setClock("2030-03-09T09:30Z");
    await use(rolling(pattern, `<TimeBasedTriggeringPolicy ${attributes}/>`));
    for (const [at, time] of [last, due].entries()) {
      setClock(time);
      log(at);
    }
    expect(contents()).toEqual({ [name]: lines(0), "a.log": lines(1) });
  });

  test("a day on which the clocks change ends at midnight", async () => {
    setClock("2030-03-10T05:00Z");
    await use(rolling("%d{dd}{America/New_York}", "<TimeBasedTriggeringPolicy/>"));
    setClock("2030-03-11T03:59Z");
    log(0);
    setClock("2030-03-11T04:00Z");
    log(1);
    expect(contents()).toEqual({ 10: lines(0), "a.log": lines(1) });
  });

  test("a file of an earlier day is archived under that day, and the index begins again each day", async () => {
    put("a.log", "old\n", Date.parse("2030-03-01T10:00Z"));
    setClock("2030-03-09T09:30Z");
    await use(rolling("%d{dd}-%i", `<Policies><TimeBasedTriggeringPolicy/>${bySize(25)}</Policies>`));
    log(0, 3);
    setClock("2030-03-10T09:30Z");
    log(4);
    expect(contents()).toEqual({ "01-1": "old\n", "09-1": lines(0, 2), "09-2": lines(3), "a.log": lines(4) });
  });

  test("a schedule needs no event, and makes no empty archive", async () => {
    setClock("2030-03-09T09:35Z");
    await use(rolling("%d{HH-mm}", '<CronTriggeringPolicy schedule="0 0/30 * * * ?"/>'));
    log(0);
    vi.advanceTimersByTime(2 * 3_600_000);
    expect(contents()).toEqual({ "09-30": lines(0), "a.log": "" });
  });
});

test("the start-up policy rolls once in a process", async () => {
  put("a.log", "old\n");
  for (const at of [0, 1]) {
    await use(rolling("a-%i.log", "<OnStartupTriggeringPolicy/>"));
    log(at);
    await shutdown();
  }
  expect(contents()).toEqual({ "a-1.log": "old\n", "a.log": lines(0, 1) });
});

test("an archive that a killed process left half made is finished", async () => {
  put("a.log.1900000000000-7.rolling", "old\n");
  put("a.log.1900000000000-7.rolling.tmp", String(gzipSync("old\n").subarray(0, 8)));
  await use(rolling("a-%d-%i.gz", bySize(25)));
  await flush();
  expect(contents()).toEqual({ "a-2030-03-17-1.gz": "old\n", "a.log": "" });
});

test("so is one that was written directly, of this period or an earlier one", async () => {
  setClock("2030-03-19T12:00Z");
  for (const name of ["a-2030-03-17-1.log", "a-2030-03-19-1.log", "a-2030-03-19-2.log", "b.log"]) put(name, name);
  for (const name of ["a-2030-03-17-1.log", "b.log"]) put(`${name}.1900000000000-0.rolling.tmp`, "half");
  await use(rolling("a-%d-%i.log.gz", bySize(25), ""));
  await flush();
  expect(contents()).toEqual({
    "a-2030-03-17-1.log.gz": "a-2030-03-17-1.log",
    "a-2030-03-19-1.log.gz": "a-2030-03-19-1.log",
    "a-2030-03-19-2.log": "a-2030-03-19-2.log",
    "b.log": "b.log",
    "b.log.1900000000000-0.rolling.tmp": "half",
  });
});

test.each(["<TimeBasedTriggeringPolicy/>", ""])(
  "a size that direct writing has no index for does not hold up the next name, with %j",
  async (byTime) => {
    setClock("2030-03-19T12:00:00Z");
    await use(rolling("a-%d{ss}.log", `<Policies>${bySize(5)}${byTime}</Policies>`, ""));
    log(0, 2);
    setClock("2030-03-19T12:00:01Z");
    log(3);
    expect(contents()).toEqual({ "a-00.log": lines(0, 2), "a-01.log": lines(3) });
  },
);

test("an archive that cannot be made costs no line", async () => {
  put("old");
  await use(rolling("old/a-%i.log", bySize(25)));
  log(0, 6);
  expect(Object.values(contents()).join("").split("\n").sort()).toEqual(lines(0, 6).split("\n").sort());
  expect(printed[0].text).toContain("ENOTDIR");
});

test("no line is lost, doubled, split or moved by rollovers and reconfigurations", async () => {
  const step = fc.record({
    size: fc.integer({ min: 1, max: 200 }),
    events: fc.integer({ min: 1, max: 40 }),
    isBuffered: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 1, maxLength: 6 }),
    fc.constantFrom("", ".gz"),
    async (steps, ending) => {
      rmSync(folder, { recursive: true });
      mkdirSync(folder);
      let count = 0;
      for (const { size, events, isBuffered } of steps) {
        const inside = `${bySize(size)}<DefaultRolloverStrategy fileIndex="nomax"/>`;
        const loading = use(rolling(`a-%03i${ending}`, inside, `fileName="~/z.log" immediateFlush="${!isBuffered}"`));
        log(count, (count += events) - 1);
        await loading;
      }
      await shutdown();
      const texts = Object.entries(contents())
        .sort()
        .map(([, text]) => text);
      expect(texts.join("")).toBe(lines(0, count - 1));
      expect(texts.filter((text) => text.length % 10)).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  [rolling("a-%i", ""), "it needs a policy that says when to roll over"],
  [rolling("a-%i", "<TimeBasedTriggeringPolicy/>"), "needs a %d in filePattern"],
  [rolling("%i/a", bySize(1)), "%i may stand once in filePattern, in the file's own name"],
  [rolling("a-%p", bySize(1)), "filePattern takes only %d and %i"],
  [rolling("a-%d", '<CronTriggeringPolicy schedule="0 0 * * *"/>'), "it needs six fields"],
  [rolling("a-%i", `${bySize(1)}<DirectWriteRolloverStrategy/>`), "takes no fileName"],
])("%s is explained", async (appender, cause) => {
  expect((await configureXml(fileWith(appender))).problems[0]).toContain(cause);
});
