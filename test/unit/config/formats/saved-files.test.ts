import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { configureFrom } from "logferry";
import { describe, expect, onTestFinished, test } from "vitest";
import { isolateLogging } from "../../support/set-up.js";
import { serve } from "../support/file-server.js";
import { load, probe, problemsNow, SAMPLE_LINES, SAMPLES } from "../support/samples.js";

isolateLogging();

const WAYS: Record<string, (text: string) => string | Uint8Array> = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "a byte-order mark that was decoded": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "blank lines first": (text) => `\n \n${text}`,
  "spaces at the ends of lines": (text) => text.replace(/(?<!%m|Café)\n/g, "  \n"),
  "capital names": (text) =>
    text.replace(/\b(level|name|pattern|ref|type|info|debug|Root|List|layout)\b/g, (word) => word.toUpperCase()),
  "small names": (text) => text.replace(/[a-z]*[A-Z][a-z]{3,}\w*/g, (word) => word.toLowerCase()),
  "spaces around levels and names": (text) => text.replace(/\b(info|debug|out)\b/g, " $1 "),
};

describe.each(Object.entries(SAMPLES))("%s", (type, text) => {
  test.each(Object.entries(WAYS))("gives the same result with %s", async (_, save) => {
    expect(await load(save(text))).toEqual([]);
    expect(probe()).toEqual(SAMPLE_LINES);
  });

  test.each([`/log4j2.${type}?v=1.html`, `/LOG4J2.${type.toUpperCase()}`, "/config", "/config.php"])(
    "is fetched from %s whatever the content type",
    async (path) => {
      const { origin } = await serve({
        [path.split("?")[0]]: { body: text, headers: { "content-type": "text/html" } },
      });
      await configureFrom(origin + path);
      expect(problemsNow()).toEqual([]);
      expect(probe()).toEqual(SAMPLE_LINES);
    },
  );
});

test("takes blank lines before the prolog, and UTF-8 that the prolog calls something else", async () => {
  expect(await load(Buffer.from(`\n\n<?xml version="1.0" encoding="ISO-8859-1"?>\n${SAMPLES.xml}`))).toEqual([]);
  expect(probe()).toEqual(SAMPLE_LINES);
});

test("decodes as the prolog declares", async () => {
  const text = `<?xml version="1.0" encoding="windows-1251"?>${SAMPLES.xml.replace("Café", "\xc4\xe0")}`;
  await load(Buffer.from(text, "latin1"));
  expect(probe()?.[0]).toBe("Да DEBUG db d");
});

test("keeps UTF-8 text in a file that has one stray byte", async () => {
  await load(Buffer.concat([Buffer.from("# \xe9\n", "latin1"), Buffer.from(SAMPLES.properties)]));
  expect(probe()).toEqual(SAMPLE_LINES);
});

test("takes no-break spaces around the = of a property", async () => {
  expect(await load(SAMPLES.properties.replaceAll(" = ", "\xa0=\xa0"), "properties")).toEqual([]);
  expect(probe()).toEqual(SAMPLE_LINES);
});

test("takes comments and trailing commas in JSON", async () => {
  expect(await load(`// top\n${SAMPLES.json.replace("}],", "}, /* a\nb */ ], // c")}`)).toEqual([]);
  expect(probe()).toEqual(SAMPLE_LINES);
});

test("takes an ArrayBuffer", async () => {
  await configureFrom({ text: new TextEncoder().encode(SAMPLES.xml).buffer });
  expect(probe()).toEqual(SAMPLE_LINES);
});

test.each([String, pathToFileURL])("reads a file from the disk, by path or URL (%#)", async (address) => {
  const folder = mkdtempSync(join(tmpdir(), "logferry #1 "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "log4j2.yml"), SAMPLES.yaml);
  await configureFrom(address(join(folder, "log4j2.yml")));
  expect(probe()).toEqual(SAMPLE_LINES);
});
