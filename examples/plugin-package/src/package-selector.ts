import { definePlugin } from "logferry";

const packageOf = (url = "") => /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(url)?.[1];

/** A context for each npm package. The scope is the package's name. */
export const packageSelector = definePlugin({
  name: "PackageSelector",
  category: "contextSelector",
  create() {
    const contexts = new Map();
    return {
      claim(name, create) {
        if (!contexts.has(name)) contexts.set(name, create(name));
        return contexts.get(name);
      },
      select: ({ module }) => contexts.get(packageOf(module)),
      contexts: () => contexts.values(),
    };
  },
});
