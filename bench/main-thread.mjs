/** The main thread's tasks during `work`, from the browser's own trace. */
export async function tasksDuring(page, work) {
  const session = await page.context().newCDPSession(page);
  const trace = [];
  session.on("Tracing.dataCollected", ({ value }) => trace.push(...value));
  const includedCategories = ["disabled-by-default-devtools.timeline", "blink.user_timing"];
  await session.send("Tracing.start", { traceConfig: { includedCategories } });
  await page.evaluate(() => void performance.mark("main thread"));
  await work();
  await Promise.all([
    new Promise((resolve) => session.once("Tracing.tracingComplete", resolve)),
    session.send("Tracing.end"),
  ]);
  const main = trace.find(({ name }) => name === "main thread");
  return trace.filter(({ name, pid, tid, dur }) => name === "RunTask" && pid === main.pid && tid === main.tid && dur);
}
