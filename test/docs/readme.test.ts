// The README's other examples need a browser, and are in test/browser/readme.spec.ts.
import { transform } from "esbuild";
import { expect, test } from "vitest";
import { server, startWorker, until, withServer } from "../runtimes/support.js";
import { compileAsTold } from "./compile-as-told.js";
import { pages, readmeSample } from "./pages.js";

withServer();

test("the README's Worker delivers each request's event with that request's id", async () => {
  server.files["/log4j2.xml"] = readmeSample("A script tag", "xml");
  const command = readmeSample("A Cloudflare Worker", "sh").replace("https://example.com", server.origin);
  expect(command.match(/https?:\/\/[^/"]+/g)).toEqual([server.origin]);
  const source = await compileAsTold(command, server.files["/log4j2.xml"], readmeSample("A Cloudflare Worker", "ts"));
  // Wrangler strips the types in the same way.
  const { get, printed } = await startWorker((await transform(source, { loader: "ts" })).code);

  expect([await get("/a"), await get("/b")]).toEqual(["ok", "ok"]);
  await until(() => expect(server.messages).toEqual(["Served /a", "Served /b"]));
  expect(new Set(server.events.map(({ context }) => context.requestId)).size).toBe(2);
  await until(() =>
    expect(printed.filter(({ level }) => /warn|error/.test(level))).toEqual([
      expect.objectContaining({ message: expect.stringContaining("queued in memory") }),
    ]),
  );
});

test("the README's figures are those of the performance page", () => {
  const proseOf = (page: string) => pages.find(({ path }) => path === page)!.prose;
  const numbersIn = (text: string) => text.match(/\d+(?:[,.]\d+)*/g) ?? [];
  const quoted = numbersIn(proseOf("README.md").split("## Figures")[1].split("\n## ")[0]);
  const measured = numbersIn(proseOf("docs/performance.md"));
  expect(quoted).not.toEqual([]);
  expect(quoted.filter((figure) => !measured.includes(figure))).toEqual([]);
});
