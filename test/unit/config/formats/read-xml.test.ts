import fc from "fast-check";
import { expect, test } from "vitest";
import { parseXml } from "../../../../src/config/formats/parse-xml.js";
import { readXml } from "../../../../src/config/formats/read-xml.js";
import { suites } from "../../../conformance/suites.js";

function outcomeOf(read, text: string) {
  try {
    return read(text);
  } catch ({ message, line, column }) {
    return { message, line, column };
  }
}

function expectSame(text: string) {
  const expected = outcomeOf(parseXml, text);
  // The library alone refuses a few well-formed things, such as an odd quote in a processing instruction.
  if (!expected.message?.includes("this markup cannot be read")) expect(outcomeOf(readXml, text)).toEqual(expected);
}

const text = fc.constantFrom(
  "",
  " ",
  "a b",
  "\n  ",
  "é😀",
  "&amp;",
  "&#x41;",
  "&nbsp;",
  "a&b",
  ">",
  "${x}",
  "\t",
  "]]",
);
const name = fc.constantFrom("A", "b-c", "x:Y", "xi:include", "xmlns", "xsi:a", "constructor", "__proto__", "é");
const other = fc.constantFrom("<!-- <a> -->", "<![CDATA[ <&lt; ]]>", "<![CDATA[]]>", "<?pi a?>");
const attributes = fc
  .uniqueArray(fc.tuple(name, text, fc.constantFrom('"', "'"), fc.constantFrom("=", " = ")), {
    selector: ([key]) => key,
    maxLength: 3,
  })
  .map((all) => all.map(([key, value, quote, equals]) => `\n ${key}${equals}${quote}${value}${quote}`).join(""));
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      name,
      attributes,
      fc.option(fc.array(fc.oneof({ maxDepth: 3 }, text, other, tie("element")), { maxLength: 4 })),
    )
    .map(([name, attributes, content]) => `<${name}${attributes}${content ? `>${content.join("")}</${name} >` : "/>"}`),
}));
const document = fc
  .tuple(fc.constantFrom("", '<?xml version="1.0"?>\n', "<!DOCTYPE a [<!ENTITY b 'c'>]>"), element)
  .map((parts) => parts.join(""));

test("the loader's reader gives the library's tree for each recorded file", () => {
  const files = suites.flatMap(({ cases }) => cases.flatMap(({ config }) => (/^\s*</.test(config) ? config : [])));
  expect(files.length).toBeGreaterThan(100);
  for (const file of files) expect(readXml(file)).toEqual(parseXml(file));
});

test("it gives the same tree or the same error for any document, whole or with a piece cut out", () => {
  fc.assert(
    fc.property(document, fc.nat(200), fc.nat(3), (text, at, length) => {
      expectSame(text);
      expectSame(text.slice(0, at) + text.slice(at + length));
    }),
    { seed: 1, numRuns: 1500 },
  );
});
