// Records what the built package stores in a browser, once for each form that a release writes. Run it after a build.
// Its argument names a new form of the same version.
import { writeFileSync } from "node:fs";
import { dumpStorage, launchAtOrigin, ORIGIN, PAGE } from "../test/browser/support/stored-format.js";
import { TestServer } from "../test/support/test-server.js";

const OVERFLOWING = 40;
const server = await TestServer.start();
server.behaviour = "down";
server.files["/"] = PAGE;
server.files["/blank"] = "<!doctype html>";
server.files["/log4j2.xml"] = `<Configuration>
  <Appenders>
    <Fetch name="remote" url="/logs"><IndexedDbQueue/></Fetch>
    <Fetch name="small" url="/small"><Bytes/><IndexedDbQueue name="small" maxSize="1KB"/></Fetch>
    <IndexedDB name="history"/>
    <FlightRecorder name="recorder"><AppenderRef ref="remote"/><IndexedDbRecording/></FlightRecorder>
    <List name="seen"><JsonLinesLayout/></List>
  </Appenders>
  <Loggers>
    <Logger name="shop"><AppenderRef ref="remote"/><AppenderRef ref="history"/></Logger>
    <Logger name="closing"><AppenderRef ref="remote"/></Logger>
    <Logger name="chatty"><AppenderRef ref="small"/></Logger>
    <Logger name="flight" level="debug"><AppenderRef ref="recorder"/></Logger>
    <Root level="info"><AppenderRef ref="seen"/></Root>
  </Loggers>
</Configuration>`;

const browser = await launchAtOrigin(server);
const page = await browser.newPage();

/** Returns the records of what `work` logged. */
async function visit(work) {
  await page.goto(ORIGIN);
  const lines = await page.evaluate(`loaded.then(async (context) => {
    const { getLogger, getMarker, ThreadContext } = Logferry;
    ${work};
    await Logferry.flush({ timeout: 1000 });
    return context.getAppender("seen").lines;
  })`);
  await page.goto(`${ORIGIN}/blank`);
  return lines.map((line) => JSON.parse(line));
}

try {
  const stored = await visit(`
    getLogger("flight").debug("Step {}", 1, { size: "größe" });
    for (let at = 0; at < ${OVERFLOWING}; at++) getLogger("chatty").info("Chatter {}", at);
    getLogger("shop.cart").with({ user: "李" }).info("Added {}", 2, { sku: ["a", { b: null }] });
    ThreadContext.push("checkout");
    getLogger("shop.db").error(getMarker("SQL"), "Failed", new TypeError("No row", { cause: new Error("Timed out") }), 7)`);
  // With no IndexedDB, a page that is left keeps its events in localStorage.
  await page.addInitScript(() => location.pathname === "/" && (IDBFactory.prototype.open = undefined));
  const stashed = await visit('getLogger("closing").warn("Left in a hurry")');
  const storage = await dumpStorage(page);
  const file = `test/browser/stored-formats/${["version", storage.version, ...process.argv.slice(2)].join("-")}.json`;
  const recording = { recordedAt: Date.now(), logged: [...stored, ...stashed], storage };
  // A recording stands for users' devices, so one that exists is never replaced.
  writeFileSync(file, `${JSON.stringify(recording, undefined, 2)}\n`, { flag: "wx" });
  console.log(`Wrote ${file}.`);
} finally {
  await browser.close();
  server.close();
}
