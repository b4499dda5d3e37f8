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

const expectSame = (text: string) => expect(outcomeOf(readXml, text), text).toEqual(outcomeOf(parseXml, text));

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
  "&am",
  "p;",
  "it's",
  "/",
  "=",
  "\u00a0\u2028",
);
const name = fc.constantFrom("A", "b-c", "x:Y", "xi:include", "xmlns", "xsi:a", "constructor", "__proto__", "é");
const markup = fc.constantFrom("a", " ", "\n", "'", '"', "<", ">", "<a>", "</A>", "?", "-", "]", "=", "&lt;", "xml");
const inside = fc.array(markup, { maxLength: 5 }).map((pieces) => pieces.join(""));
const ignored = fc.oneof(
  inside.map((text) => `<?${text}?>`),
  inside.map((text) => `<!--${text}-->`),
);
const other = fc.oneof(
  ignored,
  inside.map((text) => `<![CDATA[${text}]]>`),
);
const around = fc.array(ignored, { maxLength: 2 }).map((pieces) => pieces.join("\n"));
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
  .tuple(around, fc.constantFrom("", '<?xml version="1.0"?>\n', "<!DOCTYPE a [<!ENTITY b 'c'>]>"), element, around)
  .map((parts) => parts.join(""));

test("the small reader gives the library's tree for each recorded file", () => {
  const files = suites.flatMap(({ cases }) => cases.flatMap(({ config }) => (/^\s*</.test(config) ? config : [])));
  expect(files.length).toBeGreaterThan(100);
  for (const file of files) expect(readXml(file)).toEqual(parseXml(file));
});

test.each([
  ["an odd quote in an instruction", "<?note don't edit?><A><B/></A>", ["B"], undefined],
  ["quotes that pair across two instructions", "<A><?a '?><B/><?b '?><C/></A>", ["B", "C"], undefined],
  ["a > in an instruction before the DOCTYPE", "<?note a > b?><!DOCTYPE A><A><B/></A>", ["B"], undefined],
  ["an instruction that begins with >", "<A>a<?><B/>?>b</A>", [], "ab"],
  ["a comment in the middle of an entity", "<A>&am<!-- -->p;</A>", [], "&amp;"],
])("both readers pass over %s", (_, text, children, value) => {
  for (const read of [parseXml, readXml])
    expect(read(text)).toMatchObject({ name: "A", value, children: children.map((name) => ({ name })) });
});

test("it gives the same tree or the same error for any document, whole or with a piece cut out", () => {
  fc.assert(
    fc.property(document, fc.nat(200), fc.nat(3), (text, at, length) => {
      expectSame(text);
      expectSame(text.slice(0, at) + text.slice(at + length));
    }),
    { seed: 1, numRuns: Number(process.env.XML_RUNS ?? 3000) },
  );
});
