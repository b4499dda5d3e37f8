// The compiler leaves out the comment of an option that was declared in another file. An editor needs it.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";

const variablesOf = (file) =>
  file.statements.filter(ts.isVariableStatement).flatMap(({ declarationList }) => [...declarationList.declarations]);

/** The members of the type literals within `node`, but not those of their own types. */
function membersIn(node, found = []) {
  if (ts.isTypeLiteralNode(node)) found.push(...node.members);
  else node.forEachChild((child) => void membersIn(child, found));
  return found;
}

function commentOf(option, checker) {
  const shorthand = option?.declarations?.find(ts.isShorthandPropertyAssignment);
  const symbols = [option, shorthand && checker.getShorthandAssignmentValueSymbol(shorthand)];
  return symbols.map((symbol) => ts.displayPartsToString(symbol?.getDocumentationComment(checker))).find(Boolean);
}

export function commentOptions(sourceFolder, typesFolder) {
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(join(sourceFolder, "tsconfig.json"), {}, ts.sys);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  for (const name of fileNames) {
    const path = join(typesFolder, relative(sourceFolder, name).replace(/\.ts$/, ".d.ts"));
    let text = existsSync(path) ? readFileSync(path, "utf8") : "";
    if (!text.includes("Inputs<")) continue;
    const sources = variablesOf(program.getSourceFile(name));
    for (const declared of variablesOf(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)).reverse()) {
      const type = checker.getTypeAtLocation(sources.find((source) => source.name.text === declared.name.text).name);
      if (type.symbol?.name !== "Plugin") continue;
      const [input] = checker.getTypeArguments(type);
      for (const member of membersIn(declared.type.typeArguments[0]).reverse()) {
        const comment = !member.jsDoc && commentOf(input.getProperty(member.name.text), checker);
        if (comment)
          text = `${text.slice(0, member.getStart())}/** ${comment} */\n    ${text.slice(member.getStart())}`;
      }
    }
    writeFileSync(path, text);
  }
}
