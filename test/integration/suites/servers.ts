import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bundleAsWrangler, DENO, execute, runWorker, server, until } from "../../runtimes/support.js";
import { inPackage, inProject, project, tool } from "../support/project.js";

const QUIETLY = { code: 0, stdout: "", stderr: "" };

async function expectDelivery(command: string[], message: string) {
  expect(await execute([...command, `${server.origin}/log4j2.xml`])).toEqual(QUIETLY);
  expect(server.messages).toEqual([message]);
}

describe("installed on a server", () => {
  test("Node delivers by import", () =>
    expectDelivery([process.execPath, inProject("import.mjs")], "Hello from import"));

  test("Node delivers by require", () =>
    expectDelivery([process.execPath, inProject("require.cjs")], "Hello from require"));

  test("Deno delivers, with leave to use the network alone", () => {
    const deno = [...DENO, "--node-modules-dir=manual", "--allow-net=127.0.0.1"];
    return expectDelivery([...deno, inProject("import.mjs")], "Hello from import");
  });

  test.each([
    { name: "leaves the package out", ssr: {}, isInside: false },
    { name: "bundles the package", ssr: { noExternal: true }, isInside: true },
  ])("Node delivers from a Vite SSR build that $name", async ({ ssr, isInside }) => {
    const config = { ssr, logLevel: "warn", build: { ssr: "import.mjs", outDir: "built/ssr" } };
    writeFileSync(inProject("ssr.config.js"), `export default ${JSON.stringify(config)}`);
    expect(await execute([tool("vite"), "build", project, "--config", inProject("ssr.config.js")])).toEqual(QUIETLY);
    expect(readFileSync(inProject("built/ssr/import.js"), "utf8").includes('from "logferry"')).toBe(!isInside);
    await expectDelivery([process.execPath, inProject("built/ssr/import.js")], "Hello from import");
  });

  test("workerd delivers from a bundle made as Wrangler makes it", async () => {
    const { outputFiles, warnings } = await bundleAsWrangler({
      absWorkingDir: project,
      entryPoints: ["worker.js"],
      // By default, esbuild keeps quiet about some faults in node_modules.
      logOverride: { "ignored-bare-import": "warning", "import-is-undefined": "warning", "direct-eval": "warning" },
    });
    expect(warnings).toEqual([]);
    const { get } = await runWorker(outputFiles[0].text, { bindings: { CONFIG: `${server.origin}/log4j2.xml` } });
    expect(await get()).toBe("ok");
    await until(() =>
      expect(server.events).toMatchObject([
        { message: "Hello from a Worker", context: { requestId: expect.any(String) } },
      ]),
    );
  });

  test("the logferry command gives its version, and tells a good file from a bad one", async () => {
    const logferry = (...args: string[]) => execute([inProject("node_modules/.bin/logferry"), ...args]);
    const { version } = JSON.parse(readFileSync(inPackage("package.json"), "utf8"));
    expect(await logferry("--version")).toEqual({ ...QUIETLY, stdout: `${version}\n` });

    const good = server.files["/log4j2.xml"];
    writeFileSync(inProject("good.xml"), good);
    writeFileSync(inProject("bad.xml"), good.replaceAll("Fetch", "Fech"));
    expect(await logferry("check", inProject("good.xml"))).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("remote"),
    });
    expect(await logferry("check", inProject("bad.xml"))).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("<Fech>"),
    });
  });
});
