// Usage: npm test [-- --all-browsers]
import { installChromium, installOtherBrowsers } from "./browsers.mjs";
import { build, installPackages } from "./install.mjs";
import { run, runTool } from "./run.mjs";

const allBrowsers = process.argv.includes("--all-browsers");

await installPackages();
await installChromium();
if (allBrowsers) await installOtherBrowsers();
await build();
await runTool("vitest", "run", "--project=unit", "--project=runtimes");
await runTool("playwright", "test", ...(allBrowsers ? [] : ["--project=chromium"]));
if (allBrowsers) await run("xvfb-run", ["--auto-servernum", process.execPath, "test/browser/webkit-smoke.mjs"]);
