import type { AnyPlugin } from "../../plugins/declaration.js";

/** Where there is no disk, the parts of a rolling file are no plugins. */
export const declared = (plugins: readonly object[]): AnyPlugin[] =>
  plugins.filter((plugin): plugin is AnyPlugin => "declaration" in plugin);
