import { type ConfigNode, definePlugin } from "logferry";

const element = (name: string, attributes = {}, children: ConfigNode[] = []): ConfigNode => ({
  name,
  attributes,
  children,
});

function loggerOn(text: string, index: number): ConfigNode {
  const line = index + 1;
  const [, name, level] = /^\s*(\S+)\s+(\S+)\s*$/.exec(text) ?? [];
  if (!name) throw Object.assign(new Error("expected a logger and a level"), { line, column: 1 });
  return { ...(name === "*" ? element("Root", { level }) : element("Logger", { name, level })), line, column: 1 };
}

/** Reads `.levels` files, which have a logger and its level on each line. `*` is the root. */
export const levelsFormat = definePlugin({
  name: "LevelsFormat",
  category: "configurationFactory",
  create: () => ({
    types: ["levels"],
    parse(text) {
      const loggers = text.split("\n").flatMap((line, index) => (line.trim() ? loggerOn(line, index) : []));
      return element("Configuration", {}, [element("Loggers", {}, loggers)]);
    },
  }),
});
