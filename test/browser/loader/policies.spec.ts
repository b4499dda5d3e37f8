// The loader under a page's security headers, and with parts that are not what was built.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { TestServer } from "../../support/test-server.js";
import { expect, html, test } from "../support/fixtures.js";
import { failAtFirst, load, LOADER, pathOf, SCRIPTS } from "./support.js";

const hashOf = (content) => `sha256-${createHash("sha256").update(content).digest("base64")}`;

const INTEGRITY = hashOf(readFileSync(`.${LOADER}`));
const APP = `globalThis.violations = [];
  addEventListener("securitypolicyviolation", ({ blockedURI }) => violations.push(blockedURI));
  Logferry.getLogger().info("hello")`;
const YAML =
  "Configuration:\n  Appenders: { Http: { name: r, url: /logs } }\n  Loggers: { Root: { level: info, AppenderRef: { ref: r } } }";

const HASHES = `script-src '${INTEGRITY}' '${hashOf(APP)}' 'strict-dynamic'`;
const TRUSTED_TYPES = "; require-trusted-types-for 'script'; trusted-types 'none'";
const INTEGRITY_POLICY = { "integrity-policy": "blocked-destinations=(script)" };
const csp = (policy: string) => ({ "content-security-policy": policy });

/** As a browser from before Trusted Types, which gets its parts in another way. */
const withoutTrustedTypes = (context) =>
  context.addInitScript(() => Object.defineProperty(globalThis, "trustedTypes", { value: undefined }));

function serve(server, headers = {}, { origin = "", file = "/log4j2.xml", nonce = "" } = {}) {
  const page = html(`
    <script src="${origin}${LOADER}" integrity="${INTEGRITY}" crossorigin ${nonce} data-config="${file}"></script>
    <script ${nonce}>${APP}</script>`);
  server.files["/"] = (_, response) => response.writeHead(200, { "content-type": "text/html", ...headers }).end(page);
  server.files["/a.yml"] = YAML;
  server.files["/a.json"] = JSON.stringify(parse(YAML));
}

async function expectDelivery(context, server) {
  const page = await load(context, server.origin);
  await expect.poll(() => server.messages, { timeout: 20_000 }).toEqual(["hello"]);
  expect(await page.evaluate(() => globalThis.violations)).toEqual([]);
  return page;
}

for (const [policy, headers, options] of [
  ["hashes with 'strict-dynamic'", csp(HASHES)],
  ["hashes with 'strict-dynamic' and Trusted Types", csp(HASHES + TRUSTED_TYPES)],
  ["a nonce", csp("script-src 'nonce-abc'"), { nonce: 'nonce="abc"' }],
  ["a nonce and Trusted Types", csp(`script-src 'nonce-abc'${TRUSTED_TYPES}`), { nonce: 'nonce="abc"' }],
  ["Integrity-Policy", INTEGRITY_POLICY],
  ["Integrity-Policy and hashes, with YAML", { ...INTEGRITY_POLICY, ...csp(HASHES) }, { file: "/a.yml" }],
] as const) {
  test(`it works, retries included, under ${policy}`, async ({ context, server }) => {
    serve(server, headers, options);
    failAtFirst(server, pathOf("delivery"), 1);
    await expectDelivery(context, server);
  });
}

test("it works under hashes and Integrity-Policy in a browser without Trusted Types", async ({ context, server }) => {
  serve(server, { ...INTEGRITY_POLICY, ...csp(HASHES) });
  failAtFirst(server, pathOf("delivery"), 1);
  await withoutTrustedTypes(context);
  await expectDelivery(context, server);
});

test("a part that hangs does not hold up the page's load event", async ({ context, server }) => {
  serve(server);
  server.files[pathOf("core")] = () => undefined;
  await (await context.newPage()).goto(server.origin, { timeout: 10_000 });
  await expect.poll(() => server.fetched).toContain(pathOf("core"));
});

test("without integrity on the tag, parts that the host has rewritten run, and no hashes are fetched", async ({
  context,
  server,
}) => {
  server.files["/"] = html(`<script src="${LOADER}" data-config="/log4j2.xml"></script><script>${APP}</script>`);
  for (const part of ["core", "xml", "delivery"])
    server.files[pathOf(part)] = `${readFileSync(`.${pathOf(part)}`, "utf8").replaceAll("\n", "\r\n")}\r\n`;
  await expectDelivery(context, server);
  expect(server.fetched).not.toContain(pathOf("hashes"));
});

test("it leaves no element of its own in the page", async ({ context, server }) => {
  serve(server);
  const page = await expectDelivery(context, server);
  await expect(page.locator('[href*="/parts/"], [src*="/parts/"]')).toHaveCount(0);
});

for (const [part, where] of [
  ["core", "beside the page"],
  ["hashes", "beside the page"],
  ["json", "beside the page"],
  ["xml", "beside the page"],
  ["yaml", "beside the page"],
  ["stored", "on a CDN"],
  ["stored", "in a browser without Trusted Types"],
]) {
  test(`the part ${part} does not run if it was changed, ${where}`, async ({ context, server }) => {
    const host = where === "on a CDN" ? await TestServer.start() : server;
    try {
      serve(server, {}, { origin: host.origin, file: { yaml: "/a.yml", json: "/a.json" }[part] });
      if (where.includes("without")) await withoutTrustedTypes(context);
      const path = `/dist/${SCRIPTS.find((file) => file.endsWith(`${part}.min.js`))}`;
      host.files[path] = `globalThis.wasChanged = true;${readFileSync(`.${path}`, "utf8")}`;
      const page = await load(context, server.origin);
      const hasRun = () => page.evaluate(() => !!globalThis.wasChanged);
      const requests = () => host.fetched.filter((one) => one === path).length;
      await expect.poll(async () => requests() > 2 || (await hasRun())).toBe(true);
      expect([await hasRun(), server.messages]).toEqual([false, []]);
      delete host.files[path];
      await expect.poll(() => server.messages).toEqual(["hello"]);
      expect(await hasRun()).toBe(false);
    } finally {
      host.close();
    }
  });
}
