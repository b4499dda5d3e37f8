import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { runWorker, server, until, withServer } from "../../runtimes/support.js";
import { app, eventOf, recipe } from "./support/apps.js";
import { edited, README_XML } from "./support/bundlers.js";

withServer();

const FIXED_BUDGET_BYTES = 29_700;
const FOLLOWING_BUDGET_BYTES = 51_300;

/** A dry run needs no account. Wrangler neither reports its use nor asks for a newer version, and npx installs nothing. */
const OFFLINE = {
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_HIDE_BANNER: "true",
  npm_config_offline: "true",
  npm_config_yes: "false",
  npm_config_update_notifier: "false",
};

async function build(name: string, xml: string, flags = "") {
  const files = recipe("Wrangler");
  const settings = edited(files["wrangler.jsonc"], "--runtime workerd", `$& ${flags}`);
  const project = app(`wrangler-${name}`, { ...files, "wrangler.jsonc": settings, "log4j2.xml": xml });
  const env = { ...OFFLINE, XDG_CONFIG_HOME: project.path(".config") };
  await project.run(["wrangler", "deploy", "--dry-run", "--outdir", "dist"], env);
  const code = readFileSync(project.path("dist/worker.js"), "utf8");
  const bytes = gzipSync(code).length;
  console.log(`Wrangler, ${name}: ${bytes} bytes`);
  return { code, bytes };
}

test("a Worker with the README's file compiled in logs, and is within its budget", async () => {
  const { code, bytes } = await build("fixed", edited(README_XML, '"/logs"', `"${server.origin}/logs"`));
  await (await runWorker(code)).get();
  expect(await eventOf("Served")).toMatchObject({ context: { requestId: expect.any(String) } });
  expect(bytes).toBeLessThanOrEqual(FIXED_BUDGET_BYTES);
});

test("one that follows the file takes a change, refuses a plugin that it lacks, and is within its budget", async () => {
  const { code, bytes } = await build("following", README_XML, `--url ${server.origin}/log4j2.xml`);
  const changed = edited(README_XML, 'monitorInterval="60">', 'monitorInterval="100ms">');
  server.files["/log4j2.xml"] = edited(changed, '"/logs"', '"/changed"');
  const { get, printed } = await runWorker(code);
  const untilServed = (check: () => unknown) => until(async () => (await get(), check()));
  await untilServed(() => expect(server.requests.map(({ url }) => url)).toContain("/changed"));

  server.files["/log4j2.xml"] = edited(changed, "<Appenders>", "<BurstFilter/>$&");
  await untilServed(() => expect(JSON.stringify(printed)).toContain("does not carry <BurstFilter>"));
  expect(bytes).toBeLessThanOrEqual(FOLLOWING_BUDGET_BYTES);
});

test("a mistake in the file fails Wrangler's build", async () => {
  await expect(build("mistake", edited(README_XML, "<Console", "<Consol"))).rejects.toThrow(
    "log4j2.xml:3:5: unknown element <Consol>",
  );
});
