import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { server, withServer } from "../../runtimes/support.js";
import { openPage, serveFolder, withBrowser } from "../support/pages.js";
import { app, eventOf, pageWith, recipe, RECIPES_XML } from "./support/apps.js";

withServer();
withBrowser();

async function buildAndOpen(name: string, files: object) {
  const project = app(name, { ...recipe("Vite"), "src/log4j2.xml": RECIPES_XML, ...files });
  await project.run(["vite", "build"]);
  serveFolder(server, project.path("dist"));
  return { project, ...(await openPage(server, "/index.html")) };
}

test("React's boundary logs a component's error once, with its place", async () => {
  const { page } = await buildAndOpen("react", {
    ...recipe("React"),
    "index.html": pageWith("/src/main.jsx"),
    "src/main.jsx": `import { createRoot } from "react-dom/client";
      import { ErrorBoundary } from "./logging.jsx";
      function Cart() { throw new TypeError("no cart"); }
      createRoot(document.getElementById("app")).render(<ErrorBoundary><Cart /></ErrorBoundary>);`,
  });
  expect(await eventOf("A component failed")).toMatchObject({
    error: { message: "no cart" },
    fields: { componentStack: expect.stringContaining("at ") },
  });
  expect([await page.textContent("#app"), server.events.length]).toEqual(["Something went wrong.", 1]);
});

test("Vue's handler logs a component's error", async () => {
  await buildAndOpen("vue", {
    ...recipe("Vue"),
    "index.html": pageWith("/src/main.js"),
    "src/main.js": `import { createApp } from "vue";
      import { logging } from "./logging.js";
      createApp({ render() { throw new TypeError("no cart"); } }).use(logging).mount("#app");`,
  });
  expect(await eventOf("A component failed")).toMatchObject({ logger: "vue", error: { message: "no cart" } });
});

const PWA_PAGE = {
  "index.html": pageWith("/src/main.js"),
  "src/main.js": `import { configureFrom, getLogger } from "logferry";
    await configureFrom("/log4j2.xml", { onError: "throw" });
    getLogger("shop").info("Page opened");`,
};

test.each(["/", "./"])(
  "vite-plugin-pwa makes a classic service worker with no YAML parser, with the base %s",
  async (base) => {
    const files = recipe("Without compiling");
    files["vite.config.js"] = files["vite.config.js"].replace("plugins:", `base: "${base}", plugins:`);
    const { project, complaints } = await buildAndOpen(`pwa-${base.length}`, { ...files, ...PWA_PAGE });
    await eventOf("Page opened");
    await eventOf("Activated");
    expect(complaints).toEqual([]);
    expect(readFileSync(project.path("dist/sw.js"), "utf8")).not.toMatch(/import\.meta|import\(|tag:yaml\.org/);
  },
);

test("so it does, though with that parser, from the main entry's configureFrom", async () => {
  const files = recipe("Without compiling");
  files["src/sw.js"] = files["src/sw.js"].replace("logferry/service-worker", "logferry");
  await buildAndOpen("pwa-main", { ...files, ...PWA_PAGE });
  await eventOf("Activated");
});
