// Lines a second to a file, beside pino's file destination with the same flushing. Each run is a process of its own.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, printTable } from "./measuring.mjs";

const ROUNDS = 7;
const EVENTS = 300_000;
const BUFFERS = { "each line": 0, "each 8 KB": 8192 };

const CONTENDERS = {
  async logferry(fileName, bufferSize) {
    const { configure, fileAppender, flush, getLogger, jsonLinesLayout } = await import("logferry");
    const file = fileAppender({
      fileName,
      layout: jsonLinesLayout(),
      ...(bufferSize && { immediateFlush: false, bufferSize }),
    });
    configure({ root: { level: "info", appenders: [file] } });
    const log = getLogger("shop.cart");
    return { write: (fields) => log.info("Order paid", fields), flush };
  },
  async pino(dest, minLength) {
    const { default: pino } = await import("pino");
    const file = pino.destination({ dest, sync: true, minLength });
    const log = pino({ base: { logger: "shop.cart" } }, file);
    return { write: (fields) => log.info(fields, "Order paid"), flush: () => file.flushSync() };
  },
};

async function rateOf(name, bufferSize) {
  const folder = mkdtempSync(join(tmpdir(), "logferry-"));
  const { write, flush } = await CONTENDERS[name](join(folder, "a.log"), bufferSize);
  const start = performance.now();
  for (let at = 0; at < EVENTS; at++) write({ orderId: at, sku: "sku-1", isGift: true });
  await flush();
  const rate = (EVENTS * 1000) / (performance.now() - start);
  const written = readFileSync(join(folder, "a.log"), "utf8").split("\n").length - 1;
  rmSync(folder, { recursive: true });
  if (written !== EVENTS) throw new Error(`${name} wrote ${written} lines`);
  return rate;
}

function compare([written, bufferSize]) {
  const run = (name) => Number(execFileSync(process.execPath, [process.argv[1], name, bufferSize]));
  const rounds = Array.from({ length: ROUNDS }, () => Object.keys(CONTENDERS).map(run));
  const [logferry, pino] = [0, 1].map((at) => median(rounds.map((round) => round[at])));
  return { written, logferry, pino, ratio: logferry / pino };
}

const [name, bufferSize] = process.argv.slice(2);
if (name) process.stdout.write(String(await rateOf(name, Number(bufferSize))));
else printTable("Lines a second to a file", Object.entries(BUFFERS).map(compare));
