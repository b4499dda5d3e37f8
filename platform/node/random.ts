import { closeSync, openSync, readSync } from "node:fs";
import { randomId as fromWebCrypto } from "../shared/random.js";

const ID_LENGTH = 12;

let isFirst = process.platform !== "win32";

function fromDevice(): string {
  const [bytes, file] = [new Uint8Array(ID_LENGTH), openSync("/dev/urandom", "r")];
  try {
    return readSync(file, bytes) === ID_LENGTH
      ? Array.from(bytes, (byte) => (byte % 36).toString(36)).join("")
      : fromWebCrypto();
  } finally {
    closeSync(file);
  }
}

/** Node takes milliseconds to load Web Crypto, and most processes need just one id: their own, in the first log call. */
export function randomId(): string {
  if (!isFirst) return fromWebCrypto();
  isFirst = false;
  try {
    return fromDevice();
  } catch {
    return fromWebCrypto();
  }
}
