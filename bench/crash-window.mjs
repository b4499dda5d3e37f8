// How old an event must be to survive the killing of its browser.
import { setTimeout as sleep } from "node:timers/promises";
import { killBrowser } from "../test/browser/support/own-browser.js";
import { withDurablePage } from "./durable-page.mjs";

const KILLS = 10;

/** The time from the newest event that survived to the kill, with one event logged every 5 ms. */
async function lostMs({ server, profile, open }) {
  const page = await open();
  await page.evaluate('setInterval(() => log.info("tick"), 5)');
  // At a fixed time, every kill would fall at the same point of `writeDelay`.
  await sleep(2000 + Math.random() * 250);
  const closed = new Promise((resolve) => page.context().on("close", resolve));
  const killedAt = killBrowser(profile);
  await closed;

  const next = await open();
  await next.evaluate(() => (Logferry.releaseDelivery(), Logferry.flush()));
  await next.context().close();
  return killedAt - Date.parse(server.events.at(-1).time);
}

for (const browserName of ["chromium", "firefox"]) {
  const windows = [];
  for (let kill = 0; kill < KILLS; kill++) windows.push(await withDurablePage(browserName, lostMs));
  windows.sort((a, b) => a - b);
  console.log(`${browserName}: median ${windows[KILLS / 2]} ms, longest ${windows.at(-1)} ms, of ${KILLS} kills`);
}
