// What the built type declarations offer, read with the compiler.
import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true });
const isOurs = (node) => !node.getSourceFile().fileName.includes("/node_modules/");
const byName = (a, b) => (a.name < b.name ? -1 : 1);

/** Where a type is declared is not part of the API. */
const withoutPaths = (text) => text.replace(/import\("[^"]*"\)\./g, "");

export class TypeReader {
  #checker;
  #program;
  /** The declarations that have been printed, and those that they mention. */
  #printed = new Set();
  #mentioned = new Set();

  constructor(files) {
    this.#program = ts.createProgram(files, { strict: true, module: ts.ModuleKind.NodeNext, types: ["node"] });
    this.#checker = this.#program.getTypeChecker();
  }

  /** Each export's `name`, its `text`, and whether it `isDocumented`. */
  exportsOf(file) {
    const source = this.#program.getSourceFile(file);
    const module = this.#checker.getSymbolAtLocation(source);
    if (!module) return source.statements.map((node) => this.#ambient(node));
    const all = this.#checker.getExportsOfModule(module).sort(byName);
    return all.map((exported) => {
      const symbol = this.#resolve(exported);
      const isSecondName = exported.name !== symbol.name && all.some(({ name }) => name === symbol.name);
      const isDefault = all.some((one) => one.name === "default" && this.#resolve(one) === symbol);
      if (isDefault && exported.name !== "default")
        return { name: exported.name, text: `"${exported.name}" = default`, isDocumented: true };
      return {
        name: exported.name,
        text: isSecondName
          ? `const ${exported.name} = ${symbol.name}`
          : this.#textOf(symbol).replace(symbol.name, exported.name),
        isDocumented: symbol.declarations.every((node) => ts.getJSDocCommentsAndTags(node).length > 0),
      };
    });
  }

  /** The types that exports mention, and that cannot be imported by name. */
  reachable() {
    const found = [];
    // A Set visits what is added while it is being walked.
    for (const symbol of this.#mentioned) {
      if (!this.#printed.has(symbol)) found.push({ name: symbol.name, text: this.#textOf(symbol) });
    }
    return found.sort(byName);
  }

  /** The options for which an editor would show no comment: of plugins, of object parameters, and of types named `…Options`. */
  undocumentedOptions() {
    const checker = this.#checker;
    const isObject = (type) => !!(type.symbol?.flags & ts.SymbolFlags.TypeLiteral) || type.isIntersection();
    const holdersOf = (symbol) => {
      if (/(Options|Settings|Limits)$/.test(symbol.name)) return [checker.getDeclaredTypeOfSymbol(symbol)];
      const type = symbol.valueDeclaration && checker.getTypeOfSymbol(symbol);
      if (type?.symbol?.name === "Plugin") return checker.getTypeArguments(type).slice(0, 1);
      const parameters = type?.getCallSignatures().flatMap((signature) => signature.parameters) ?? [];
      return parameters.map((parameter) => checker.getTypeOfSymbol(parameter).getNonNullableType()).filter(isObject);
    };
    const isBare = (option) =>
      option.declarations?.some(isOurs) !== false && !option.getDocumentationComment(checker).length;
    return [...this.#printed].flatMap((symbol) =>
      holdersOf(symbol).flatMap((type) =>
        type
          .getProperties()
          .filter(isBare)
          .map(({ name }) => `${symbol.name}.${name}`),
      ),
    );
  }

  /** A `declare module`, as `logferry/modules` has. */
  #ambient(node) {
    const text = withoutPaths(printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
    return { name: node.name.text, text, isDocumented: ts.getJSDocCommentsAndTags(node).length > 0 };
  }

  #resolve(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }

  #textOf(symbol) {
    this.#printed.add(symbol);
    for (const node of symbol.declarations) this.#noteMentions(node);
    const type = symbol.valueDeclaration && this.#checker.getTypeOfSymbol(symbol);
    if (type?.symbol?.name === "Plugin") return this.#pluginText(symbol.name, type);
    const texts = symbol.declarations.map((node) => {
      // A trailing comma is the formatter's choice, and no part of the API.
      const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replaceAll(", }", " }");
      return ts.isVariableDeclaration(node) ? `const ${text}` : text.replace(/^(export )?(declare )?/, "");
    });
    return withoutPaths(texts.join("\n"));
  }

  /** A plugin's type is computed from its declaration, so it is shown as its caller sees it. */
  #pluginText(name, type) {
    const textOf = (one) => withoutPaths(this.#checker.typeToString(one, undefined, ts.TypeFormatFlags.NoTruncation));
    const [input, product] = this.#checker.getTypeArguments(type);
    const options = [...input.getProperties()].sort(byName).map((option) => {
      const type = this.#checker.getNonNullableType(this.#checker.getTypeOfSymbol(option));
      return `    ${option.name}${option.flags & ts.SymbolFlags.Optional ? "?" : ""}: ${textOf(type)};\n`;
    });
    return `plugin ${name}(${options.length ? `{\n${options.join("")}}` : ""}): ${textOf(product)}`;
  }

  #noteMentions(node) {
    const found = ts.isIdentifier(node) && this.#checker.getSymbolAtLocation(node);
    const symbol = found && this.#resolve(found);
    const isTopLevel = (declaration) =>
      ts.isSourceFile(
        (ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration).parent ?? declaration,
      );
    if (symbol?.declarations?.every((declaration) => isOurs(declaration) && isTopLevel(declaration)))
      this.#mentioned.add(symbol);
    node.forEachChild((child) => void this.#noteMentions(child));
  }
}
