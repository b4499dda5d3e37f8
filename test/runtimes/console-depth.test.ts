import { expect, test } from "vitest";
import { DENO, execute, scriptFile, startWorker, until, withServer } from "./support.js";

withServer();

const PROGRAM = `import { configure, consoleAppender, getLogger } from "logferry";
  function run() {
    configure({ root: { appenders: [consoleAppender()] } });
    const deep = (core) => ({ a: { b: { c: { d: { e: { f: [core] } } } } } });
    const chain = new Error("one", { cause: new Error("two", { cause: new Error("three", { cause: new Error("root cause") }) }) });
    getLogger().error("x", deep(new TypeError("in fields")), [deep("left over")], Object.assign(chain, deep("in the error")));
  }`;

function expectWhole(output: string): void {
  for (const text of ["TypeError: in fields", "left over", "in the error", "root cause"])
    expect(output).toContain(text);
  expect(output).not.toMatch(/\[(Object|Array|Error)\]|Symbol\(|\[Function/);
}

test.each([
  ["Node", [process.execPath]],
  ["Deno", DENO],
  ["Bun", ["node_modules/.bin/bun"]],
])("on %s the console shows a value at any depth", async (_, command) => {
  const { stderr } = await execute([...command, scriptFile(`${PROGRAM} run();`)]);
  expectWhole(stderr);
  expect(stderr).toMatch(/TypeError: in fields\n\s+at run/);
});

test("so it does in workerd", async () => {
  const { get, printed } = await startWorker(`${PROGRAM} export default { fetch: () => (run(), new Response()) };`);
  await get();
  await until(() => expect(printed).toHaveLength(1));
  expectWhole(printed[0].message);
});
