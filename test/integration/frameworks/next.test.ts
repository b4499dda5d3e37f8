import { expect, test } from "vitest";
import { server, until, withServer } from "../../runtimes/support.js";
import { openPage, withBrowser } from "../support/pages.js";
import { app, eventOf, recipe, ROOT } from "./support/apps.js";

withServer();
withBrowser();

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
  const project = app("next", {
    ...recipe("Next"),
    "next.config.js": `export default { turbopack: { root: ${JSON.stringify(ROOT)} } };`,
    "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
    "app/page.js": `"use client";
      import { getLogger } from "logferry";
      import { useEffect } from "react";
      export default function Page() { useEffect(() => getLogger("shop").info("Hydrated"), []); return "Shop"; }`,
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

  await openPage(server, "/", origin);
  await eventOf("Hydrated");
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
