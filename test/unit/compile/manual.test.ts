// Runs each configuration of the manual from its file and compiled, and compares all that comes of it.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { configure, configureFrom, getLogger, getMarker, shutdown, ThreadContext } from "logferry";
import { expect, test, vi } from "vitest";
import { wholeFile } from "../../docs/load-sample.js";
import { samples } from "../../docs/pages.js";
import { serve } from "../config/support/file-server.js";
import { isolateLogging, printed } from "../support/set-up.js";
import { compile } from "./support.js";

isolateLogging();

const files = samples.filter(({ kind }) => /^(xml|json|yaml|properties)$/.test(kind));
const error = new Error("Card 4111 1111 1111 1111 declined");

function logSomeOfEverything() {
  ThreadContext.run({ tenant: "acme", user: "ana" }, () => {
    for (const name of ["", "shop", "shop.cart", "shop.db", "vendor"]) {
      const log = getLogger(name);
      for (const level of ["trace", "debug", "info", "warn"])
        log.log(level, "A {} event", level, { password: "x1", n: 2 });
      log.error(getMarker("AUDIT"), "Order {} failed", 7, error);
    }
  });
}

/** Without what tells one run from the next. */
const settled = (text: string) =>
  text
    .replace(/\b[a-z\d]{12}-\d+\b/g, "id")
    .replace(/(sequence\W+)\d+/g, "$1")
    .replace(/\S*log4j2\.\w+:/g, "file:");

async function outcomeOf(start: (folder: string) => Promise<{ problems }>, requests) {
  const [folder, home] = [mkdtempSync(join(tmpdir(), "logferry-")), process.cwd()];
  globalThis[Symbol.for("logferry")].status.seen.clear();
  printed.length = requests.length = 0;
  process.chdir(folder);
  try {
    const { problems } = await start(folder);
    logSomeOfEverything();
    await shutdown({ timeout: 10_000 });
    const written = readdirSync(folder, { recursive: true, withFileTypes: true }).filter(({ name }) =>
      name.endsWith(".log"),
    );
    const posts = requests.filter(({ url }) => !url.startsWith("/log4j2"));
    return {
      problems: problems.map(({ message }) => settled(message)),
      printed: printed.flatMap(({ text }) => (text.startsWith("logferry: ") ? [] : settled(text))),
      addresses: new Set(posts.map(({ url, headers }) => [url, headers.authorization, headers["content-type"]].join())),
      sent: posts
        .flatMap(({ body, headers }) =>
          headers["content-encoding"] || /protobuf/.test(headers["content-type"]) ? [] : settled(body).split("\n"),
        )
        .filter(Boolean)
        .sort(),
      written: written.map(({ parentPath, name }) => settled(readFileSync(join(parentPath, name), "utf8"))),
    };
  } finally {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  }
}

test.each(files.map((sample) => [sample.place, sample] as const))(
  "the file at %s does the same compiled",
  async (_, sample) => {
    const server = await serve(
      new Proxy({}, { get: (_, path: string) => ({ body: path.startsWith("/log4j2") ? text : "" }) }),
    );
    // The manual's hosts and folders are not ours.
    const text = wholeFile(sample)
      .replace(/https?:\/\/[^/"\s<}]+/g, server.origin)
      .replaceAll('"/var/', '"var/');
    const name = `log4j2.${sample.kind}`;
    const url = `${server.origin}/${name}`;
    const { compiled } = await compile(text, { url }, name);
    vi.useFakeTimers({ toFake: ["Date"], now: 1_800_000_000_000 });
    vi.spyOn(Math, "random").mockReturnValue(0.01);

    const options = (folder: string) => ({ allowedFolders: [folder], allowedOrigins: [server.origin] });
    const fromFile = await outcomeOf((folder) => configureFrom(url, options(folder)), server.requests);
    expect(await outcomeOf(async (folder) => configure(compiled, options(folder)), server.requests)).toEqual(fromFile);
  },
);
