// Takes out of the compiler's output what users' minifiers would keep. No position moves, so the source map holds.
import { mangling } from "./private-names.mjs";

function* nodesIn(node, parent) {
  if (typeof node?.type === "string") yield [node, parent];
  for (const child of Object.values(node ?? {}))
    if (typeof child === "object") yield* nodesIn(child, Array.isArray(node) ? parent : node);
}

const assignsParameter = ({ expression }) =>
  expression?.type === "AssignmentExpression" &&
  expression.left.object?.type === "ThisExpression" &&
  expression.left.property.type === "Identifier" &&
  [expression.right.name, mangling.mangleCache[expression.right.name]].includes(expression.left.property.name);

/** For `constructor(readonly name)`, the compiler declares a field and also assigns it. The assignment is enough. */
function* parameterFields(nodes) {
  for (const [{ type, body: members }] of nodes) {
    if (type !== "ClassBody") continue;
    const statements = members.find(({ kind }) => kind === "constructor")?.value.body.body ?? [];
    const assigned = statements.filter(assignsParameter).map(({ expression }) => expression.right.name);
    for (const member of members)
      if (member.type === "PropertyDefinition" && !member.value && member.key.type === "Identifier")
        if (assigned.includes(member.key.name)) yield [member, ""];
  }
}

/** Where a name can only be a value that is read. */
const isOperand = (node, parent) =>
  /^(Binary|Logical|Conditional|Unary|Array|Call|New)Expression$|^(TemplateLiteral|ReturnStatement)$/.test(
    parent.type,
  ) ||
  (/^Assignment(Expression|Pattern)$/.test(parent.type) && parent.right === node) ||
  parent.init === node ||
  (/^Property(Definition)?$/.test(parent.type) && parent.value === node && !parent.shorthand);

/** A module's own `const LIMIT = 20`, which esbuild would keep as a variable. Rollup drops it once it is unused. */
function* namedNumbers(nodes, program) {
  const declarators = program.body.flatMap((statement) => (statement.kind === "const" ? statement.declarations : []));
  for (const { id, init } of declarators) {
    if (typeof init.value !== "number" || !/^[A-Z][A-Z_]+$/.test(id.name) || init.raw.length > id.name.length) continue;
    const uses = nodes.filter(([node]) => node !== id && node.type === "Identifier" && node.name === id.name);
    // Anything else may be an export, or another thing of that name.
    if (uses.every(([node, parent]) => isOperand(node, parent))) for (const [node] of uses) yield [node, init.raw];
  }
}

/** An error's constructor does the same without `new`. */
function* newErrors(nodes) {
  for (const [{ type, callee, start }] of nodes)
    if (type === "NewExpression" && /^(Type)?Error$/.test(callee.name)) yield [{ start, end: callee.start }, ""];
}

export function trimOutput(code, program) {
  const nodes = [...nodesIn(program)];
  for (const [{ start, end }, text] of [
    ...parameterFields(nodes),
    ...namedNumbers(nodes, program),
    ...newErrors(nodes),
  ])
    code = code.slice(0, start) + text.padEnd(end - start) + code.slice(end);
  return code;
}
