// The last step of the getting-started page. The others are in test/docs/walk-throughs.test.ts.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { samplesUnder } from "../docs/pages.js";
import { Reader } from "../docs/reader.js";
import { expect, html, ownMessages, test, visit } from "./support/fixtures.js";

test("the getting-started page's web page delivers to logferry collect", async ({ context, server }) => {
  const reader = new Reader();
  try {
    await reader.type("npx logferry collect");
    const shown = await reader.follow(samplesUnder("docs/getting-started.md", "5. Log from a page"));
    const read = (name: string) => readFileSync(join(reader.folder, "public", name), "utf8");
    const names = readdirSync(join(reader.folder, "public"), { recursive: true }).filter((name) =>
      /\.(js|xml)$/.test(name),
    );
    server.files = {
      ...Object.fromEntries(names.map((name) => [`/${name}`, read(name)])),
      "/": html(read("index.html")),
    };

    const page = await visit(context, server.origin);
    await expect.poll(() => reader.collected).toBe(shown);
    expect(ownMessages(page)).toEqual([]);
  } finally {
    await reader.leave();
  }
});
