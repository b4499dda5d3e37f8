// The doc comments of the plugins and their options, read by the TypeScript compiler.
import { fileURLToPath } from "node:url";
import ts from "typescript";

const CONFIG_PATH = fileURLToPath(new URL("../../src/tsconfig.json", import.meta.url));

const oneLine = (text = "") => text.replace(/\s*\n\s*/g, " ").trim();

function descendantsOf(node, test, found = []) {
  if (test(node)) found.push(node);
  ts.forEachChild(node, (child) => void descendantsOf(child, test, found));
  return found;
}

const callsOf = (name, root) =>
  descendantsOf(root, (node) => ts.isCallExpression(node) && node.expression.getText() === name);

const memberOf = (object, name) => object.properties.find((member) => member.name?.getText() === name);

/** The nearest doc comment before the node, or before what holds it. The compiler attaches none to a list's items. */
function commentBefore(node) {
  const { text } = node.getSourceFile();
  const comments = (ts.getLeadingCommentRanges(text, node.pos) ?? []).map(({ pos, end }) => text.slice(pos, end));
  const comment = comments.findLast((one) => one.startsWith("/**"));
  if (comment) return oneLine(comment.slice(3, -2).replace(/\n\s*\*/g, "\n"));
  return ts.isStatement(node) ? "" : commentBefore(node.parent);
}

function optionComments(options, checker) {
  const commentOf = (symbol) => oneLine(ts.displayPartsToString(symbol?.getDocumentationComment(checker)));
  const symbols = options ? checker.getTypeAtLocation(options).getProperties() : [];
  return Object.fromEntries(
    symbols.map((symbol) => [
      symbol.name,
      commentOf(symbol) || commentOf(checker.getShorthandAssignmentValueSymbol(symbol.valueDeclaration)),
    ]),
  );
}

/** The names in `make("a")`, in `make(["a", "alias"])`, or in `["a", "b"].map((name) => make(name))`. */
function namesGivenTo(call) {
  const [first] = call.arguments;
  if (!ts.isIdentifier(first)) return [descendantsOf(first, ts.isStringLiteral)[0].text];
  const mapping = ts.findAncestor(call.parent, ts.isCallExpression);
  return descendantsOf(mapping.expression, ts.isStringLiteral).map(({ text }) => text);
}

/** Where plugins get their names: at `definePlugin` itself, or else at each call of the function around it. */
function namingsOf(call, files) {
  const name = memberOf(call.arguments[0], "name").initializer;
  if (name && ts.isStringLiteral(name)) return [{ names: [name.text], node: call }];
  const maker = ts.findAncestor(call, ts.isFunctionDeclaration);
  const isExported = ts.getCombinedModifierFlags(maker) & ts.ModifierFlags.Export;
  const callers = isExported ? files : [call.getSourceFile()];
  return callers.flatMap((file) => callsOf(maker.name.text, file)).map((node) => ({ names: namesGivenTo(node), node }));
}

/** `{ summary, options }` for each plugin in the source, by `category name`. */
export function pluginComments() {
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(CONFIG_PATH, {}, ts.sys);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  // The entries `logferry/xml`, `logferry/yaml` and `logferry/lazy` and the builds without a disk declare their own plugins, under standard names.
  const files = fileNames
    .filter(
      (name) =>
        !/\/((xml|yaml)-factory|on-demand-factories|in-worker|stand-ins|define-delivering-appender)\.ts$/.test(name),
    )
    .map((name) => program.getSourceFile(name));
  const comments = new Map();
  const callsIn = (name) => files.flatMap((file) => callsOf(name, file));
  const [deliveryOptions] = files.flatMap((file) =>
    descendantsOf(file, (node) => ts.isVariableDeclaration(node) && node.name.getText() === "deliveryOptions"),
  );
  for (const call of [...callsIn("definePlugin"), ...callsIn("defineDeliveringAppender")]) {
    const [definition] = call.arguments;
    const declared = memberOf(definition, "category");
    const category = declared?.initializer.text ?? "appender";
    const options = {
      ...(!declared && optionComments(deliveryOptions, checker)),
      ...optionComments(memberOf(definition, "options"), checker),
    };
    for (const { names, node } of namingsOf(call, files)) {
      const comment = { summary: commentBefore(node), options };
      for (const name of names) comments.set(`${category} ${name}`, comment);
    }
  }
  return comments;
}
