import { mkdirSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import { configureFrom, getLogger, shutdown, ThreadContext } from "logferry";
import { describe, expect, test } from "vitest";
import { serve } from "../config/support/file-server.js";
import { contents, folder, put, withFolder } from "../support/folder.js";
import { isolateLogging, printed } from "../support/set-up.js";
import { bySize, fileWith, LINES, lines, log, rolling, use } from "./support.js";

withFolder();
isolateLogging();

test.each([
  `<File name="f" fileName="~/in/logs/\${ctx:user}/a.log">${LINES}</File>`,
  `<File name="f" fileName="~/in/logs/.\${ctx:user}">${LINES}</File>`,
  `<RollingFile name="f" fileName="~/in/logs/\${ctx:user}.log" filePattern="~/in/logs/\${ctx:user}/%i">${LINES}${bySize(1)}</RollingFile>`,
])("no value of an event leads out of the folder: %s", async (appender) => {
  await use(`<Routing name="out"><Routes pattern="$\${ctx:user}"><Route>${appender}</Route></Routes></Routing>`);
  const piece = fc.constantFrom(
    "..",
    ".",
    "/",
    "\\",
    "%2F",
    "%i",
    "%d",
    "\0",
    "${sys:user.dir}",
    "a",
    " ",
    "\u00e9".repeat(200),
  );
  const users = new Set(
    fc.sample(fc.array(piece, { minLength: 1, maxLength: 4 }), { seed: 1, numRuns: 60 }).map((parts) => parts.join("")),
  );
  for (const user of ["..", "../x", ".", ...users]) ThreadContext.run({ user }, () => log(0, 1));
  await shutdown();
  expect(Object.keys(contents()).filter((path) => !path.startsWith("in/logs/"))).toEqual([]);
  expect(Object.values(contents()).join("")).toHaveLength((users.size + 3) * lines(0, 1).length);
});

describe("a file from a URL", () => {
  async function fetchFile(appender: string, allowed?: string[]) {
    const { origin } = await serve({ "/a.xml": { body: fileWith(appender) } });
    const { problems } = await configureFrom(`${origin}/a.xml`, {
      allowedFolders: allowed?.map((name) => `${folder}/${name}`),
    });
    log(0, 1);
    await shutdown();
    return problems.map(({ message }) => message).join();
  }
  const file = (path: string) => `<File name="out" fileName="~/${path}">${LINES}</File>`;

  test("writes in a folder that the program allows", async () => {
    expect(await fetchFile(file("logs/new/a.log"), ["logs"])).toBe("");
    expect(contents()).toEqual({ "logs/new/a.log": lines(0, 1) });
  });

  test.each([
    [file("logs/a.log"), undefined],
    [file("logs/../a.log"), ["logs"]],
    [file("logs2/a.log"), ["logs"]],
    [rolling("a-%i", bySize(1), 'fileName="~/logs/a.log"'), ["logs"]],
    ['<Fetch name="out" url="/logs"><DiskQueue directory="~/queue"/></Fetch>', ["logs"]],
  ])("may not use %s with %j allowed", async (appender, allowed) => {
    expect(await fetchFile(appender, allowed)).toContain("The program must list its folder in allowedFolders");
    expect(contents()).toEqual({});
  });

  test("may not delete elsewhere", async () => {
    put("other", "kept");
    const strategy =
      '<DefaultRolloverStrategy><Delete basePath="~"><IfFileName glob="*"/></Delete></DefaultRolloverStrategy>';
    expect(await fetchFile(rolling("logs/a-%i", bySize(1) + strategy, 'fileName="~/logs/a.log"'), ["logs"])).toContain(
      "allowedFolders",
    );
    expect(contents().other).toBe("kept");
  });

  test.each(["logs/link/a.log", "logs/dangling"])("is not led out by the link in %s", async (path) => {
    for (const name of ["logs", "private"]) mkdirSync(`${folder}/${name}`);
    symlinkSync(`${folder}/private`, `${folder}/logs/link`);
    symlinkSync(`${folder}/private/new`, `${folder}/logs/dangling`);
    await fetchFile(file(path), ["logs"]);
    expect(contents()).toEqual({});
    expect(printed.map(({ text }) => text).join()).toContain("out of allowedFolders");
  });

  test("cannot steer a local file's path through a property", async () => {
    const { origin } = await serve({
      "/b.xml": {
        body: `<Configuration><Properties><Property name="at">${folder}</Property></Properties></Configuration>`,
      },
    });
    const { problems } = await configureFrom([
      { text: fileWith('<File name="out" fileName="${at}/a.log"/>') },
      `${origin}/b.xml`,
    ]);
    getLogger().info("event");
    expect([problems[0].message, contents()]).toEqual([expect.stringContaining("allowedFolders"), {}]);
  });
});
