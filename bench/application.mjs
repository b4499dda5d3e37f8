// As an application logs: every kind of call in one process, which has a JSON appender and a text appender.
import { printTable } from "./measuring.mjs";
import { rowsFor, RUNTIMES, withRealms, WORKS } from "./speed/comparing.mjs";

for (const runtime of RUNTIMES) {
  const rows = await withRealms(runtime, ["logferry", "pino", "floor"], (contenders) =>
    rowsFor(Object.keys(WORKS), contenders),
  );
  printTable(`${runtime}: nanoseconds a call, with all kinds in turn`, rows);
}
