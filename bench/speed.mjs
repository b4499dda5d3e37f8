// The time of a log call beside its peers', one kind of call after another.
import { printTable } from "./measuring.mjs";
import { rowsFor, RUNTIMES, withRealms, WORKS } from "./speed/comparing.mjs";

const CONTENDERS = (process.env.CONTENDERS ?? "logferry,pino,logtape,tslog,floor").split(",");

for (const runtime of RUNTIMES) {
  await withRealms(runtime, CONTENDERS, async (contenders) => {
    const rows = [];
    for (const work of Object.keys(WORKS)) rows.push(...(await rowsFor([work], contenders)));
    printTable(`${runtime}: nanoseconds a call`, rows);
  });
}
