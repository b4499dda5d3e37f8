import type { ConfigNode, Position } from "../../plugins/config-node.js";
import { readProperties } from "./read-properties.js";
import { MAX_NESTING, syntaxError, TOO_DEEP } from "./syntax-error.js";

/** The keys that share a dotted prefix. */
interface Group {
  value?: string;
  readonly position: Position;
  readonly members: Map<string, Group>;
}

/** Before 2.6, Log4j needed lists of the ids in use. */
const ID_LISTS = /^(appenders|loggers|filters|appenderrefs|scripts)$/i;
/** Prefixes whose members are elements, each under an id. */
const COLLECTIONS: Record<string, string> = {
  appender: "Appender",
  logger: "Logger",
  filter: "Filter",
  appenderref: "AppenderRef",
  script: "Script",
};

function groupsOf(text: string): Group {
  const top: Group = { position: { line: 1, column: 1 }, members: new Map() };
  for (const { key, value, line } of readProperties(text)) {
    const position = { line, column: 1 };
    // The names of properties and levels may have dots of their own.
    const path = /^(property|customLevel)\.(.+)/is.exec(key)?.slice(1) ?? key.split(".");
    if (path.length > MAX_NESTING) throw syntaxError(TOO_DEEP, position);
    let group = top;
    for (const [depth, written] of path.entries()) {
      const step = depth || path.length === 1 ? written : written.toLowerCase();
      const member = group.members.get(step) ?? { position, members: new Map() };
      group.members.set(step, member);
      group = member;
    }
    group.value = value;
  }
  return top;
}

function elementOf(name: string, { value, position, members }: Group): ConfigNode {
  const attributes = [...members].filter(([key, member]) => !member.members.size && !ID_LISTS.test(key));
  const children = [...members].flatMap(([key, member]) => (member.members.size ? childrenOf(key, member) : []));
  const shorthand = value !== undefined && /^(Logger|Root)$/.test(name) ? { levelAndRefs: value } : undefined;
  return {
    name,
    attributes: { ...shorthand, ...Object.fromEntries(attributes.map(([key, member]) => [key, member.value ?? ""])) },
    positions: Object.fromEntries(attributes.map(([key, member]) => [key, member.position])),
    children,
    ...position,
  };
}

function childrenOf(key: string, group: Group): ConfigNode[] {
  const name = Object.hasOwn(COLLECTIONS, key.toLowerCase()) ? COLLECTIONS[key.toLowerCase()] : undefined;
  const hasIds = [...group.members.values()].some((member) => member.members.size);
  if (!name || !hasIds || group.members.get("type")?.value !== undefined) return [elementOf(name ?? key, group)];
  return [...group.members.values()].map((member) => elementOf(name, member));
}

/** `appenders = a, b` leaves out the appenders of other ids. */
function dropUnlisted({ members }: Group, kind: string): void {
  const listed = members.get(`${kind}s`)?.value;
  const ids = new Set(listed?.split(",").map((id) => id.trim()));
  const groups = members.get(kind)?.members;
  for (const id of groups?.keys() ?? []) if (listed && !ids.has(id)) groups?.delete(id);
}

/** A stray group's last keys, and any policy that it names, which tell what it was meant to be. Its other values may be secret. */
const hintsIn = ({ members }: Group): string =>
  [...members]
    .map(([key, member]) =>
      member.members.size ? hintsIn(member) : `${key} ${/^\w+policy$/i.exec(member.value ?? "")?.[0] ?? ""}`,
    )
    .join(" ");

export function parseProperties(text: string): ConfigNode {
  const top = groupsOf(text);
  for (const kind of ["appender", "logger", "filter"]) dropUnlisted(top, kind);
  const take = (name: string): [string, Group][] => {
    const keys = [...top.members.keys()].filter((key) => key.toLowerCase() === name);
    const groups = keys.map((key) => [key, top.members.get(key) as Group] as [string, Group]);
    for (const key of keys) top.members.delete(key);
    return groups;
  };
  const membersOf = (name: string): [string, Group][] => take(name).flatMap(([, group]) => [...group.members]);
  const named =
    (element: string, attribute: string) =>
    ([name, { value = "", position }]: [string, Group]): ConfigNode => ({
      name: element,
      attributes: { name, [attribute]: value },
      children: [],
      ...position,
    });
  // `rootLogger = INFO, out` and `rootLogger.level = …` are one group, however they are spelled.
  const roots = take("rootlogger").map(([, group]) => group);
  const root = roots[0] && {
    ...roots[0],
    value: roots.find(({ value }) => value)?.value,
    members: new Map(roots.flatMap(({ members }) => [...members])),
  };
  const sections = {
    Properties: membersOf("property").map(named("Property", "value")),
    CustomLevels: membersOf("customlevel").map(named("CustomLevel", "intLevel")),
    Appenders: membersOf("appender").map(([, group]) => elementOf("Appender", group)),
    Loggers: [
      ...membersOf("logger").map(([, group]) => elementOf("Logger", group)),
      ...(root ? [elementOf("Root", root)] : []),
    ],
  };
  const children = Object.entries(sections).flatMap(([name, nodes]) =>
    nodes.length ? { name, attributes: {}, children: nodes } : [],
  );
  if (top.members.has("log4j") && !sections.Appenders.length && !sections.Loggers.length)
    throw syntaxError("this is a file of Log4j 1. Write it as Log4j 2 does", top.members.get("log4j")?.position);
  if (!children.length && !top.members.has("filter")) {
    throw syntaxError(
      "it has no appender, logger or property, so it is not a configuration. Check the URL",
      top.position,
    );
  }
  // Log4j passes over keys that are not its own, such as a framework's. Here each is an attribute that it does not know.
  for (const [key, group] of [...top.members]) {
    if (!group.members.size || /^(filters?|scripts?)$/i.test(key) || group.members.has("type")) continue;
    top.members.delete(key);
    top.members.set(`${key}.${[...group.members.keys()][0] ?? ""}`, {
      ...group,
      value: hintsIn(group),
      members: new Map(),
    });
  }
  const tree = elementOf("Configuration", top);
  return { ...tree, children: [...children, ...tree.children] };
}
