// Joins declarations and doc comments into the page. A plugin or an option that has no comment is an error.
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { standardDeclarations } from "./declarations.mjs";
import { pluginComments } from "./doc-comments.mjs";
import { code, linkTo, table } from "./markdown.mjs";
import { optionLines, optionTable } from "./options.mjs";
import { INTRODUCTION, SECTIONS } from "./sections.mjs";

export const REFERENCE_PATH = fileURLToPath(new URL("../../docs/plugin-reference.md", import.meta.url));

function describe(declaration, comments) {
  const { name, category, aliases = [] } = declaration;
  const section = SECTIONS.find(({ categories }) => categories.includes(category));
  if (!section) throw new Error(`${name}: no section has the category "${category}". Add it to sections.mjs`);
  const comment = comments.get(`${category} ${name}`);
  if (!comment?.summary) throw new Error(`${name} has no doc comment. Write one above its declaration`);
  const options = Object.entries(declaration.options)
    // The builder supplies these, and users do not.
    .filter(([, { kind }]) => kind !== "node" && kind !== "configuration")
    .map(([key, option]) => {
      const meaning = section.common?.[key] ?? comment.options[key];
      if (!meaning) throw new Error(`${name}'s option "${key}" has no doc comment. Write one above it`);
      return { ...option, key, meaning, isCommon: !!section.common?.[key] };
    });
  return { ...declaration, aliases, section, summary: comment.summary, options };
}

function entry({ name, aliases, functions, isElement, summary, options }, spell, plugins) {
  const inCode = functions.length
    ? `in code ${functions.map((one) => code(`${one}()`)).join(" or ")}`
    : "in files only";
  const own = options.filter(({ isCommon }) => !isCommon).sort((a, b) => !!b.required - !!a.required);
  return [
    `### ${name}`,
    `${isElement ? [name, ...aliases].map(spell).join(" or ") : "No element"}; ${inCode}.`,
    summary,
    own.length ? optionTable(own, plugins) : [],
  ].flat();
}

function converterTable(members, plugins) {
  // Those that share a comment, as the colours do, share a row.
  const rows = [...new Set(members.map(({ summary }) => summary))].map((summary) => {
    const alike = members.filter((member) => member.summary === summary);
    const keys = alike.flatMap(({ name, aliases }) => [name, ...aliases]);
    return [keys.map(code).join(" "), summary, optionLines(alike[0].options, plugins)];
  });
  return table(["Keys", "Gives", "Options"], rows);
}

const FORMS = {
  elements: (members, plugins) => members.flatMap((one) => entry(one, (name) => code(`<${name}>`), plugins)),
  settings: (members, plugins) => members.flatMap((one) => entry(one, code, plugins)),
  converters: converterTable,
  table: (members) =>
    table(
      ["Name", "Meaning"],
      members.map(({ name, aliases, summary }) => [[name, ...aliases].map(code).join(" "), summary]),
    ),
};

function sectionText({ title, text, categories, common, form = "elements" }, plugins) {
  const members = categories.flatMap((category) => plugins.filter((plugin) => plugin.category === category));
  const shared = members[0].options.filter(({ isCommon }) => isCommon);
  return [`## ${title}`, text, common ? optionTable(shared, plugins) : [], FORMS[form](members, plugins)].flat();
}

/** The text that docs/plugin-reference.md should have. */
export async function referencePage() {
  const comments = pluginComments();
  const plugins = (await standardDeclarations()).map((declaration) => describe(declaration, comments));
  const contents = SECTIONS.map(({ title }) => linkTo(title)).join(" · ");
  const text = [INTRODUCTION, contents, ...SECTIONS.flatMap((section) => sectionText(section, plugins))].join("\n\n");
  return format(text, { ...(await resolveConfig(REFERENCE_PATH)), filepath: REFERENCE_PATH });
}
