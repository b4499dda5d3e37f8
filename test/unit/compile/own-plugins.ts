import { configurationOption, countOption, definePlugin, nodeOption, stringOption } from "logferry";

export const shout = definePlugin({
  name: "Shout",
  category: "layout",
  options: { marks: countOption(1), configuration: configurationOption() },
  create({ marks, configuration }) {
    if (marks > 5) throw new Error("that is too loud");
    const who = configuration.getProperty!("who") ?? "nobody";
    return { format: ({ message }) => `${who}: ${message.toUpperCase()}${"!".repeat(marks)}` };
  },
});

const twice = definePlugin({
  name: "twice",
  category: "lookup",
  create: () => ({ trust: "configuration", lookup: (key) => key + key }),
});

const size = definePlugin({
  name: "size",
  category: "converter",
  create: () => ({ format: ({ message }) => String(message.length) }),
});

export default [twice, size];

const children = definePlugin({
  name: "Children",
  category: "layout",
  options: { node: nodeOption(), label: stringOption("") },
  create: ({ node, label }) => ({
    format: () => label + JSON.stringify(node!.children.map(({ attributes }) => attributes)),
  }),
});

export { children as "not a name" };
