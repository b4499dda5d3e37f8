// The loader shares some sixty values with its parts. It hands them over as a list, and the first part to run names them,
// which spares the one script that holds up a page 3% of its bytes.

const exportIn = ({ expression }) =>
  expression?.type === "AssignmentExpression" && expression.left.object?.name === "exports" && expression.right.name
    ? [expression.left.property.name, expression.right.name]
    : undefined;

/** Rollup assigns the exports at the end, so no position in the source map moves. */
export function withExportsListed(code, program, names) {
  const first = program.body[program.body.findLastIndex((statement) => !exportIn(statement)) + 1];
  const values = new Map(program.body.slice(program.body.indexOf(first)).map(exportIn));
  const missing = names.filter((name) => !values.has(name));
  if (missing.length) throw new Error(`The loader's exports must be constants, and these are not: ${missing}`);
  return `${code.slice(0, first.start)}exports.all = [${names.map((name) => values.get(name))}];`;
}

/** For a part that may be the first to run. */
export const namingOf = (names) =>
  `{ const loader = require("./loader.min.js"); "${names}".split(",").forEach((name, at) => (loader[name] = loader.all[at])); }`;
