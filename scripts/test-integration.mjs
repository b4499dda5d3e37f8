// Usage: npm run test:integration [-- vitest's arguments]
import { installChromium } from "./browsers.mjs";
import { build, installFrameworks, installPackages } from "./install.mjs";
import { installClickHouse, installRedis } from "./programs.mjs";
import { runTool } from "./run.mjs";

await installPackages();
await installChromium();
await installRedis();
await installClickHouse();
await installFrameworks();
await build();
await runTool("vitest", "run", "--project=integration", ...process.argv.slice(2));
