import { expect, test } from "vitest";
import { withServer } from "../support.js";
import { start } from "./support.js";

withServer();

test.each(["import.meta", "{}"])("the scope %s, which has no URL, is the Worker's own context", async (scope) => {
  const { get } = await start(`configure({ scope: ${scope}, root: { level: "debug" } });
    export default { fetch: () => new Response(log.level.name) };`);
  expect(await get("/")).toBe("DEBUG");
});
