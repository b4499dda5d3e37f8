// Usage: npm run bench [-- NAME…]
import { cpus, totalmem } from "node:os";
import { installChromium } from "./browsers.mjs";
import { build, installPackages } from "./install.mjs";
import { run } from "./run.mjs";

const USUAL = [
  "speed",
  "application",
  "import",
  "cold",
  "redaction",
  "page-cost",
  "durable",
  "heap",
  "loggers",
  "allocation",
  "start-up",
  "relay",
  "file",
];
const KNOWN = [...USUAL, "backlog", "crash-window"];

const names = process.argv.length > 2 ? process.argv.slice(2) : USUAL;
const unknown = names.find((name) => !KNOWN.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Use some of ${KNOWN.join(", ")}.`);
  process.exit(2);
}

await installPackages();
await installChromium();
await build();
console.log(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`);
for (const name of names) await run(process.execPath, [`bench/${name}.mjs`]);
