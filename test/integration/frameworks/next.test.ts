import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { server, until, withServer } from "../../runtimes/support.js";
import { openPage, withBrowser } from "../support/pages.js";
import { app, eventOf, recipe, RECIPES_XML, ROOT } from "./support/apps.js";

withServer();
withBrowser();

const XML = RECIPES_XML.replace('"60"', '"200ms"').replace("<IndexedDbQueue/>", '$&<LengthFilter max="20"/>');

/** Its body ends only when `whenAllBegan` does, so that the requests overlap in the handler. */
function slowBody(text: string, whenAllBegan: Promise<unknown>) {
  const bytes = (part: string) => new TextEncoder().encode(part);
  return new ReadableStream({
    async start(controller) {
      controller.enqueue(bytes(" "));
      await whenAllBegan;
      controller.enqueue(bytes(text));
      controller.close();
    },
  });
}

test("Next logs from the browser, from Node and from the edge runtime, where requests keep their own context", async () => {
  const files = recipe("Next");
  const project = app("next", {
    ...files,
    ...recipe("Your own plugins"),
    "next.config.js": files["next.config.js"]
      .replace("turbopack: {", `$& root: ${JSON.stringify(ROOT)},`)
      .replace("options: {", '$& plugins: ["src/log-plugins.ts"],'),
    "public/log4j2.xml": XML,
    "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
    "app/page.js": `"use client";
      import { getLogger } from "logferry";
      import { useEffect } from "react";
      import config from "../public/log4j2.xml";
      export default function Page() {
        useEffect(() => void (window.log = getLogger("shop")).info("Hydrated"), []);
        return "Shop " + config.hash;
      }`,
    "app/api/broken/route.js": 'export function POST() { throw new TypeError("no cart"); }',
    "app/api/bare/route.js": `import { configureFrom, getLogger, ThreadContext } from "logferry";
      export const runtime = "edge";
      export async function POST(request) {
        if (request.url.includes("?xml")) return Response.json((await configureFrom({ text: "<Configuration/>" })).problems);
        const name = await request.text();
        ThreadContext.put("name", name);
        await new Promise((resolve) => setTimeout(resolve, 50));
        getLogger("api").info("Bare " + name);
        return new Response("ok");
      }`,
  });
  const env = { LOGS_URL: `${server.origin}/logs` };
  expect(await project.run(["next", "build"], env)).not.toMatch(/logferry/i);
  const { origin } = await project.serve(["next", "start", "--hostname", "127.0.0.1"], env);
  const post = (path: string, body?: unknown) => fetch(origin + path, { method: "POST", body, duplex: "half" });

  const { page, complaints } = await openPage(server, "/", origin);
  await eventOf("Hydrated");
  expect(complaints.filter((text) => /logferry|hydrat/i.test(text))).toEqual([]);
  writeFileSync(project.path("public/log4j2.xml"), XML.replace('"info"', '"debug"'));
  await until(async () => expect(await page.evaluate("log.isEnabled('debug')")).toBe(true));
  await page.evaluate('log.debug("This one is too long for the filter"), log.debug("Followed")');
  await eventOf("Followed");
  expect(server.messages).toEqual(["Hydrated", "Followed"]);
  await fetch(`${origin}/logs`, { method: "POST", body: '{"message":"Relayed"}' });
  expect(await eventOf("Relayed")).toMatchObject({ context: { "logferry.relayed": true } });
  await post("/api/broken");
  expect(await eventOf("A request failed")).toMatchObject({
    error: { message: "no cart" },
    fields: { path: "/api/broken" },
  });

  const names = ["a", "b", "c", "d", "e"];
  await post("/api/order?shop=first", '{"sku":"first"}');
  const whenAllBegan = new Promise((resolve) => setTimeout(resolve, 500));
  await Promise.all(names.map((name) => post(`/api/order?shop=${name}`, slowBody(`{"sku":"${name}"}`, whenAllBegan))));
  await Promise.all(names.map((name) => post("/api/bare", name)));
  const logged = (start: string) => server.events.filter(({ message }) => message.startsWith(start));
  await until(() => expect([logged("Ordered").length, logged("Bare").length]).toEqual([6, 5]));
  for (const { message, context } of logged("Ordered")) expect(message).toBe(`Ordered ${context.shop}`);
  expect(new Set(logged("Ordered").map(({ context }) => context.requestId)).size).toBe(6);
  expect(logged("Bare").filter(({ context }) => context)).toEqual([]);
  expect(await (await post("/api/bare?xml")).json()).toEqual([]);
});

test("with --webpack, Next compiles the file for the browser and for the server", async () => {
  const project = app("next-webpack", {
    "instrumentation-client.js": recipe("Next")["instrumentation-client.js"],
    "next.config.js": `import logferry from "logferry/webpack";
      const plugin = logferry({ url: "/log4j2.xml", publish: false, strict: true });
      export default { webpack: (config) => (config.plugins.push(plugin), config) };`,
    "public/log4j2.xml": RECIPES_XML,
    "pages/index.js": `import { getLogger } from "logferry";
      import config from "../public/log4j2.xml";
      export default () => (getLogger("shop").info("Rendered"), config.hash);`,
  });
  expect(await project.run(["next", "build", "--webpack"])).not.toMatch(/logferry|log4j2/i);
  const { origin } = await project.serve(["next", "start", "--hostname", "127.0.0.1"]);
  await openPage(server, "/", origin);
  await eventOf("Rendered");
});
