// Publishes each file of the manual to a running client with one word misspelt, and then as it was.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { configureFrom, getLogger, getMarker, shutdown } from "logferry";
import { describeConfiguration } from "logferry/inspect";
import { afterAll, beforeAll, test, vi } from "vitest";
import { wholeFile } from "../../../docs/load-sample.js";
import { samples } from "../../../docs/pages.js";
import { TestServer } from "../../../support/test-server.js";
import { misspellingsOf } from "../support/misspellings.js";

const files = samples.filter(
  ({ kind, text }) => kind === "xml" || (/^(json|yaml|properties)$/.test(kind) && text.includes("monitorInterval")),
);
const SECRETS = { password: "hunter2-x", email: "ana@example.com", ssn: "078-05-1120", user: { name: "Ana Lopez" } };
const [folder, home] = [mkdtempSync(join(tmpdir(), "logferry-")), process.cwd()];
const printed: string[] = [];

beforeAll(() => {
  process.chdir(folder);
  vi.stubEnv("LOGS_KEY", "key");
  vi.spyOn(Math, "random").mockReturnValue(0.001);
  for (const method of ["debug", "info", "warn", "error"] as const)
    vi.spyOn(console, method).mockImplementation((...args) => void printed.push(JSON.stringify(args)));
});

afterAll(async () => {
  await shutdown({ timeout: 0 });
  vi.restoreAllMocks();
  process.chdir(home);
  rmSync(folder, { recursive: true });
});

/** The sample as a file that is polled, whose hosts and folders are ours. */
function published(sample, origin: string, own: string) {
  const text = wholeFile(sample)
    .replace('<Console name="remote"/>', '<Fetch name="remote" url="/logs"/>')
    .replace(/<CloudflareQueue (name="\w+") binding="\w+"/, '<Fetch $1 url="/queue"')
    .replaceAll("${env:LOGS_URL}", "/logs")
    .replace(/https?:\/\/[^/"\s<}]+/g, origin)
    .replace(/((?:fileName|filePattern|basePath|directory)=")\/?/g, `$1${own}/`);
  return /monitorInterval/.test(text)
    ? text.replace(/(monitorInterval\W+)\w+/, (_, start) => start + (sample.kind === "json" ? 0.1 : "100ms"))
    : text.replace("<Configuration", '$& monitorInterval="100ms"');
}

const written = (own: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.parentPath.includes(own) && entry.name.endsWith(".log"))
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), "utf8"));

test.concurrent.for(files.map((sample, at) => [sample.place, sample, `sample${at}x`] as const))(
  "no slip in the file at %s loses an event, shows a secret or ends the polls",
  { timeout: 120_000 },
  async ([, sample, own], { expect, onTestFinished }) => {
    const server = await TestServer.start();
    onTestFinished(() => server.close());
    server.behaviour = { status: 200, headers: { "content-type": "application/json" }, body: '{"errors":false}' };
    const path = `/log4j2.${sample.kind}`;
    const original = published(sample, server.origin, own);
    const scope = `https://example.com/${own}/`;
    server.files[path] = original;
    const context = await configureFrom(server.origin + path, { scope, allowedFolders: [folder] });
    onTestFinished(async () => void (await context.shutdown({ timeout: 0 })));
    const problems = () => context.problems.map(({ message }) => message);
    const atFirst = problems();

    /** The poll after the one that takes the text begins only when that has been dealt with. */
    const publish = (text: string) =>
      new Promise<void>((resolve) => {
        let polls = 0;
        server.files[path] = (_, response) => (response.end(text), ++polls === 2 && resolve());
      });

    let round = 0;
    /** Each event's arrivals, and the secrets that show. */
    async function probe() {
      const tag = `${own}${++round}y`;
      const start = printed.length;
      server.requests = [];
      for (const name of ["app", "shop.db", "shop.checkout"]) {
        const log = getLogger(name, { module: `${scope}app.js` }).with({ tenant: "acme", user: "u-1042" });
        for (const level of ["debug", "info", "error"]) log.log(level, `${tag}-${name}-${level}`, SECRETS);
        log.info(getMarker("AUDIT"), `${tag}-${name}-audit`);
      }
      await context.flush({ timeout: 10_000 });
      const outputs = [
        ...server.requests.map(({ url, headers, body }) => [
          [url, headers.authorization, headers["content-type"]],
          body,
        ]),
        ...printed.slice(start).map((line) => ["console", line]),
        ...written(own).map((text) => ["disk", text.slice(text.indexOf(tag) >>> 0)]),
      ].filter(([, text]) => text.includes(tag));
      const found = (pattern: RegExp) =>
        outputs.flatMap(([place, text]) => [...text.matchAll(pattern)].map(([, what]) => `${place} ${what}`));
      return {
        arrivals: found(new RegExp(`${tag}-([a-z.]+-(debug|info|error|audit))`, "g")),
        secrets: [
          ...new Set(found(/(hunter2-x|ana@example|078-05-1120|Ana Lopez)/g).map((one) => one.split(" ").at(-1))),
        ],
      };
    }

    const usual = await probe();
    for (const { slip, text } of misspellingsOf(original, sample.kind)) {
      await publish(text);
      const isRefused = problems().some((message) => message.includes("the file is refused"));
      const { arrivals, secrets } = await probe();
      expect
        .soft(
          usual.arrivals.filter((one) => !arrivals.includes(one)),
          `lost with ${slip}`,
        )
        .toEqual([]);
      if (usual.secrets.length < 4 && /RedactionPolicy/.test(original))
        expect
          .soft(
            secrets.filter((one) => !usual.secrets.includes(one)),
            `shown with ${slip}`,
          )
          .toEqual([]);
      if (isRefused) {
        const checked = await describeConfiguration([{ name: path, text }], { baseUrl: server.origin });
        expect
          .soft(
            checked.problems.filter(({ costs }) => costs),
            `check, with ${slip}`,
          )
          .not.toEqual([]);
      }
      await publish(original);
      expect(problems(), `after ${slip}`).toEqual(atFirst);
    }
    expect(new Set((await probe()).arrivals)).toEqual(new Set(usual.arrivals));
  },
);
