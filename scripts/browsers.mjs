import { existsSync } from "node:fs";
import { installWithApt, onPath } from "./programs.mjs";
import { runTool } from "./run.mjs";

const FONTS = "fonts-liberation";

function fromVariable(...names) {
  const name = names.find((candidate) => process.env[candidate]);
  if (name && !existsSync(process.env[name])) throw new Error(`${name} is ${process.env[name]}, which does not exist`);
  return name && process.env[name];
}

export const findChromium = () =>
  fromVariable("CHROMIUM_PATH", "CHROME_PATH", "CHROME_BIN") ??
  onPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");
export const findFirefox = () => fromVariable("FIREFOX_PATH") ?? onPath("firefox-esr", "firefox");
export const findWebKitDriver = () => onPath("xvfb-run") && onPath("WebKitWebDriver");

/** Without a path, Playwright uses the Chromium that it has downloaded. */
export async function installChromium() {
  if (findChromium()) return;
  console.log("No Chromium was found in CHROMIUM_PATH or on PATH.");
  if ((await installWithApt("chromium", FONTS)) && findChromium()) return;
  console.log("Downloading Playwright's Chromium…");
  await runTool("playwright", "install", "chromium");
}

export async function installOtherBrowsers() {
  const missing = [
    ...(findFirefox() ? [] : ["firefox-esr"]),
    ...(findWebKitDriver() ? [] : ["webkit2gtk-driver", "xvfb", "xauth"]),
  ];
  if (missing.length && !(await installWithApt(...missing, FONTS)))
    throw new Error(`Install these first: ${missing.join(", ")}`);
}
