import { existsSync, statSync } from "node:fs";
import { configure, fileAppender, flush, getLogger, patternLayout, shutdown } from "logferry";
import { expect, test, vi } from "vitest";
import { contents, folder, put, withFolder } from "../support/folder.js";
import { isolateLogging, printed } from "../support/set-up.js";
import { LINES, lines, log, setClock, use } from "./support.js";

withFolder();
isolateLogging();

const file = (attributes = "", layout = LINES, name = "File") =>
  `<${name} name="out" fileName="~/logs/a.log" ${attributes}>${layout}</${name}>`;

test.each(["File", "RandomAccessFile"])("%s adds each line within its call", async (name) => {
  put("logs/a.log", "before\n");
  await use(file("", LINES, name));
  log(0, 1);
  expect(contents()).toEqual({ "logs/a.log": `before\n${lines(0, 1)}` });
});

test("it is made in code, with its folders", () => {
  const appender = fileAppender({ fileName: `${folder}/a/b/c.log`, layout: patternLayout({ pattern: "%p %m%n" }) });
  configure({ root: { level: "info", appenders: [appender] } });
  getLogger().warn("caf\u00e9 \u{1f600}");
  expect(contents()).toEqual({ "a/b/c.log": "WARN caf\u00e9 \u{1f600}\n" });
});

test("append=false empties what an earlier process wrote, and not what an earlier configuration did", async () => {
  put("logs/a.log", "before\n");
  await use(file('append="false"'));
  log(0);
  await use('<Null name="out"/>');
  await use(file('append="false"'));
  log(1);
  expect(contents()).toEqual({ "logs/a.log": lines(0, 1) });
});

test("a buffer is written when it is full, after a second, and on a flush", async () => {
  await use(file('immediateFlush="false" bufferSize="30"'));
  setClock("2030-01-01T00:00Z");
  log(0, 3);
  expect(contents()["logs/a.log"]).toBe(lines(0, 2));
  vi.advanceTimersByTime(1000);
  expect(contents()["logs/a.log"]).toBe(lines(0, 3));
  log(4);
  await flush();
  expect(contents()["logs/a.log"]).toBe(lines(0, 4));
});

test("appenders of one file keep the order, though only one has a buffer", async () => {
  await use(
    `${file('immediateFlush="false"')}<File name="other" fileName="~/logs/../logs/a.log">${LINES}</File>`,
    '<Root level="info"><AppenderRef ref="out"/></Root><Logger name="b" additivity="false"><AppenderRef ref="other"/></Logger>',
  );
  log(0);
  getLogger("b").info("event 001");
  log(2);
  await shutdown();
  expect(contents()).toEqual({ "logs/a.log": lines(0, 2) });
});

test("a header begins only an empty file, and a footer ends each use", async () => {
  for (const at of [0, 1]) {
    await use(file("", '<PatternLayout pattern="%m%n" header="H%n" footer="F%n"/>'));
    log(at);
    await shutdown();
  }
  expect(contents()).toEqual({ "logs/a.log": `H\n${lines(0)}F\n${lines(1)}F\n` });
});

test.skipIf(process.platform === "win32")(
  "createOnDemand waits for an event, and filePermissions is applied",
  async () => {
    await use(file('createOnDemand="true" filePermissions="rw-r-----"'));
    expect(existsSync(`${folder}/logs`)).toBe(false);
    log(0);
    expect(statSync(`${folder}/logs/a.log`).mode & 0o777).toBe(0o640);
  },
);

test.skipIf(!existsSync("/dev/full")).each(["true", "false"])(
  "a full disk costs counted events (immediateFlush=%s)",
  async (isImmediate) => {
    await use(`<File name="out" fileName="/dev/full" immediateFlush="${isImmediate}"/>`);
    const { dropped } = await flush();
    log(0, 2);
    expect((await flush()).dropped).toBe(dropped + 3);
    expect(printed.map(({ text }) => text)).toEqual([expect.stringContaining("no space left")]);
  },
);
