import { fs } from "../shared/built-ins.js";
import { randomId as fromWebCrypto } from "../shared/random.js";

const ID_LENGTH = 12;

let isFirst = process.platform !== "win32";

function fromDevice(): string {
  const bytes = new Uint8Array(ID_LENGTH);
  const file = fs.openSync("/dev/urandom", "r");
  try {
    // Node compiles less for this than for `readSync`.
    if (fs.readvSync(file, [bytes]) < ID_LENGTH) return fromWebCrypto();
  } finally {
    fs.closeSync(file);
  }
  let id = "";
  for (const byte of bytes) id += (byte % 36).toString(36);
  return id;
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
