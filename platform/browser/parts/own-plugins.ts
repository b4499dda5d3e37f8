// The part for a page that has plugins of its own.
import { addPluginsWith, type Define } from "../script/add-plugins.js";
import * as extending from "./extending.js";

export { awaitPlugins } from "../script/add-plugins.js";

export const addPlugins = (page: object, define: Define): Promise<void> =>
  addPluginsWith({ ...page, ...extending }, define);
