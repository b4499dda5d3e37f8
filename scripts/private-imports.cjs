// What the standard plugins may import of the core and delivery: the package's exports, and the exceptions that
// docs/architecture.md lists. dependency-cruiser checks the modules, and a test the names.
const { readdirSync, readFileSync } = require("node:fs");
const { join, posix } = require("node:path");

const PLUGIN_FOLDERS = "appenders capture dates files filters layouts lookups messages policies selectors".split(" ");
/** `appenders/delivering` is the delivery engine's side of `defineDeliveringAppender`. */
const INSIDE = "^src/(api|core|plugins|delivery|appenders/delivering)/";

const read = (path) => readFileSync(join(__dirname, "..", path), "utf8");
const sources = readdirSync(join(__dirname, "../src"), { recursive: true })
  .map((path) => `src/${path.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".ts"));
const isInside = (path) => new RegExp(INSIDE).test(path);

/** `{ file, module, name }` for each value that a file takes from the inside. Types give no power, and are left out. */
function importsOf(file) {
  return [...read(file).matchAll(/^(?:import|export) {([^}]*)} from "(\.[^"]+)\.js"/gm)].flatMap(([, list, path]) => {
    const module = `${posix.join(posix.dirname(file), path)}.ts`;
    const names = list.split(",").map((name) => name.trim().split(" as ")[0]);
    return isInside(module) ? names.filter((name) => /^\w+$/.test(name)).map((name) => ({ file, module, name })) : [];
  });
}

const exported = ["src/entries/index.ts", "src/appenders/index.ts"].flatMap(importsOf);

const pluginImports = sources
  .filter((path) => PLUGIN_FOLDERS.includes(path.split("/")[1]) && !isInside(path))
  .flatMap(importsOf);

const codeIn = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, text]) => text);

/** `{ name, users }`, where `users` are the beginnings of paths. */
const exceptions = /\n## One door\n[^]*?\n\| -[^\n]*\n([^]*?)\n\n/
  .exec(read("docs/architecture.md").replaceAll("\r", ""))[1]
  .split("\n")
  .flatMap((row) => {
    const [, users, names] = row.split("|").map(codeIn);
    return names.map((name) => ({ name, users: users.length ? users.map((path) => `src/${path}`) : ["src/"] }));
  });

const isExported = ({ module, name }) => exported.some((one) => one.module === module && one.name === name);
const covers = ({ name, users }, use) => name === use.name && users.some((path) => use.file.startsWith(path));
const isAllowed = (use) => isExported(use) || exceptions.some((exception) => covers(exception, use));

/** For dependency-cruiser: each plugin file may import the exported modules, and those of its own exceptions. */
function oneDoorRules() {
  const excepted = pluginImports.filter((use) => !isExported(use) && isAllowed(use));
  const files = [...new Set(excepted.map(({ file }) => file))];
  const rule = (from, own) => ({
    name: "plugins-use-only-exports",
    comment: "Export it, or list it with its reason under One door in docs/architecture.md",
    severity: "error",
    from,
    to: {
      path: INSIDE,
      pathNot: [...exported, ...own].map(({ module }) => `^${module}$`),
      dependencyTypesNot: ["type-only"],
    },
  });
  return [
    rule({ path: `^src/(${PLUGIN_FOLDERS.join("|")})/`, pathNot: [INSIDE, ...files] }, []),
    ...files.map((path) =>
      rule(
        { path },
        excepted.filter(({ file }) => file === path),
      ),
    ),
  ];
}

module.exports = { covers, exceptions, isAllowed, isExported, oneDoorRules, PLUGIN_FOLDERS, pluginImports };
