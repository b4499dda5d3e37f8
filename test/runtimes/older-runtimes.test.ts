import { expect, test } from "vitest";
import { execute, scriptFile, SERVERS } from "./support.js";

test.each(SERVERS.slice(1))("a %s from before process.getBuiltinModule reads a file and logs", async (_, command) => {
  const file = scriptFile(
    '<Configuration><Appenders><Console name="c"><PatternLayout pattern="${file.separator}%X{a} %m"/></Console></Appenders><Loggers><Root levelAndRefs="info, c"/></Loggers></Configuration>',
    "xml",
  );
  const program = scriptFile(`process.getBuiltinModule = undefined;
    const { configureFrom, getLogger, ThreadContext } = await import("logferry");
    await configureFrom(${JSON.stringify(file)});
    ThreadContext.run({ a: 1 }, () => getLogger().info("hello"));`);
  expect(await execute([...command, program])).toEqual({ code: 0, stdout: "/1 hello\n", stderr: "" });
});
