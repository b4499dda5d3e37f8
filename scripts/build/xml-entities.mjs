const EMPTY = "\0no-xml-entities";
const NAMES = ["COMMON_HTML", "CURRENCY", "ENTITY_ACTION", "EntityDecoder", "HTML", "XML", "isUnsafe"];

/** fast-xml-parser's entity tables and their checks are half of it, and parse-xml.ts decodes entities itself. */
export const withoutXmlEntities = {
  name: "without-xml-entities",
  resolveId: (source) => (["@nodable/entities", "is-unsafe"].includes(source) ? EMPTY : null),
  load: (id) => (id === EMPTY ? `export const ${NAMES.map((name) => `${name} = {}`).join(", ")};` : null),
};
