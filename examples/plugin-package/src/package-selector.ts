import { type ContextSelector, definePlugin, type LoggerContext } from "logferry";

const packageOf = (url = "") => /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(url)?.[1];

/** A context for each npm package. The scope is the package's name. */
export const packageSelector = definePlugin({
  name: "PackageSelector",
  category: "contextSelector",
  create(): ContextSelector {
    const contexts = new Map<unknown, LoggerContext>();
    return {
      claim(name, create) {
        if (!contexts.has(name)) contexts.set(name, create(String(name)));
        return contexts.get(name);
      },
      select: ({ module }) => contexts.get(packageOf(module)),
      contexts: () => contexts.values(),
    };
  },
});
