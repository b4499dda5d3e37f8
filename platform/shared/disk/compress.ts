import type { Compression } from "../../../src/platform.js";
import { builtIn } from "../built-in.js";
import { fs } from "../built-ins.js";

const GZIP_HEADER = 10;
const GZIP_TRAILER = 8;
const ZIP_HEADER = 30;

/** Loading zlib takes a few milliseconds of every program's start, and few compress. */
const zlib = (): typeof import("node:zlib") => builtIn("node:zlib");

/** Little-endian numbers, each of that many bytes. */
function packed(...fields: [value: number, bytes: number][]): Buffer {
  return Buffer.from(
    fields.flatMap(([value, bytes]) => Array.from({ length: bytes }, (_, at) => (value >>> (8 * at)) & 255)),
  );
}

/** Where the gzip begins, so that a zip's header ends just where the gzip's does. */
const startOf = ({ zipEntry }: Compression): number =>
  zipEntry ? ZIP_HEADER + Buffer.byteLength(zipEntry) - GZIP_HEADER : 0;

/** Both formats hold the same deflated bytes, checksum and size. So a zip is a gzip with both of its ends replaced. */
function makeZip(fd: number, entry: string): void {
  const name = Buffer.from(entry);
  const end = fs.fstatSync(fd).size - GZIP_TRAILER;
  const trailer = Buffer.alloc(GZIP_TRAILER);
  fs.readSync(fd, trailer, 0, GZIP_TRAILER, end);
  const now = new Date();
  const time = (now.getHours() << 11) | (now.getMinutes() << 5) | (now.getSeconds() >> 1);
  const date = ((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate();
  // Version 2.0, a name in UTF-8, deflated.
  const facts = packed(
    [20, 2],
    [0x800, 2],
    [8, 2],
    [time, 2],
    [date, 2],
    [trailer.readUInt32LE(0), 4],
    [end - ZIP_HEADER - name.length, 4],
    [trailer.readUInt32LE(4), 4],
    [name.length, 2],
    [0, 2],
  );
  const header = Buffer.concat([packed([0x04034b50, 4]), facts, name]);
  const directory = Buffer.concat([packed([0x02014b50, 4], [20, 2]), facts, Buffer.alloc(14), name]);
  const closing = Buffer.concat([
    directory,
    packed([0x06054b50, 4], [0, 4], [1, 2], [1, 2], [directory.length, 4], [end, 4], [0, 2]),
  ]);
  fs.writeSync(fd, header, 0, header.length, 0);
  fs.writeSync(fd, closing, 0, closing.length, end);
}

function finish(path: string, { zipEntry }: Compression): void {
  if (!zipEntry) return;
  const fd = fs.openSync(path, "r+");
  try {
    makeZip(fd, zipEntry);
  } finally {
    fs.closeSync(fd);
  }
}

/** `to` is made within the call. A stream would make it on another thread, perhaps after the caller has removed it. */
export async function compress(from: string, to: string, how: Compression): Promise<void> {
  const gzip = zlib().createGzip({ level: how.level });
  const output = fs.createWriteStream(to, { fd: fs.openSync(to, "w", how.mode), start: startOf(how) });
  await builtIn("node:stream/promises").pipeline(fs.createReadStream(from), gzip, output);
  finish(to, how);
}

export function compressNow(from: string, to: string, how: Compression): void {
  fs.writeFileSync(
    to,
    Buffer.concat([Buffer.alloc(startOf(how)), zlib().gzipSync(fs.readFileSync(from), { level: how.level })]),
    { mode: how.mode },
  );
  finish(to, how);
}
