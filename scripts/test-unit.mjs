// Usage: npm run test:unit [-- vitest's arguments]
import { installPackages } from "./install.mjs";
import { runTool } from "./run.mjs";

await installPackages();
await runTool("vitest", "run", "--project=unit", ...process.argv.slice(2));
