import { expect, test } from "vitest";
import { readmeSample } from "../../docs/pages.js";
import { server, withServer } from "../../runtimes/support.js";
import { openPage, withBrowser } from "../support/pages.js";
import { app, eventOf, recipe, RECIPES_XML } from "./support/apps.js";

withServer();
withBrowser();

test("SvelteKit logs from its server and its client, and renders a page that imports the README's module", async () => {
  const project = app("sveltekit", {
    ...recipe("SvelteKit"),
    "svelte.config.js": 'import adapter from "@sveltejs/adapter-node"; export default { kit: { adapter: adapter() } };',
    "src/log4j2.xml": RECIPES_XML,
    "src/app.html": "<!doctype html><html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>",
    "src/routes/+page.svelte": "Shop",
    "src/routes/+page.js":
      'export function load() { if (typeof document === "object") throw new TypeError("no cart"); }',
    "src/routes/broken/+server.js": 'export async function GET() { await null; throw new TypeError("no stock"); }',
    "src/routes/readme/logging.js": readmeSample("A module", "js"),
    "src/routes/readme/+page.svelte": '<script>import "./logging.js";</script>Rendered',
  });
  await project.run(["vite", "build"]);
  const served = await project.serve(["node", "build"], { LOGS_URL: `${server.origin}/logs` });

  expect(await (await fetch(`${served.origin}/log4j2.xml`)).text()).toBe(RECIPES_XML);
  await fetch(`${served.origin}/broken`);
  expect(await eventOf("A request failed")).toMatchObject({
    error: { message: "no stock" },
    context: { requestId: expect.any(String) },
  });
  const post = async (headers) =>
    (await fetch(`${served.origin}/logs`, { method: "POST", headers, body: '{"message":"Relayed"}' })).status;
  // Its check against forged forms takes text/plain for one, and assumes https.
  expect(await post({ origin: served.origin })).toBe(403);
  expect(await post({ origin: served.origin.replace("http:", "https:") })).toBe(204);
  expect(await post({ "content-type": "application/x-ndjson" })).toBe(204);
  expect(await eventOf("Relayed")).toMatchObject({ context: { "logferry.relayed": true } });
  await openPage(server, "/", served.origin);
  expect(await eventOf("A page failed")).toMatchObject({ error: { message: "no cart" } });

  for (let time = 0; time < 2; time++)
    expect(await (await fetch(`${served.origin}/readme`)).text()).toContain("Rendered");
  expect(served.output.match(/logferry: .*/g)).toEqual([expect.stringContaining('"/logs" is relative to a page')]);
  await openPage(server, "/readme", served.origin);
  await eventOf("Ready");
});
