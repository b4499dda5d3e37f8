import type { Disk, OpenFile } from "../../../src/platform.js";
import { fs, paths } from "../built-ins.js";
import { compress, compressNow } from "./compress.js";

const withSlashes = (path: string): string => path.replaceAll(paths.sep, "/");

function unlessMissing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw thrown;
  }
}

function write(fd: number, data: string | Uint8Array): number {
  const size = typeof data === "string" ? Buffer.byteLength(data) : data.length;
  let written = fs.writeSync(fd, data as string);
  while (written < size) written += fs.writeSync(fd, Buffer.from(data).subarray(written));
  return size;
}

function open(path: string, isEmptied: boolean, mode?: number): OpenFile {
  const attempt = (): number => fs.openSync(path, "a", mode);
  let fd = unlessMissing(attempt);
  if (fd === undefined) {
    fs.mkdirSync(paths.dirname(path), { recursive: true });
    fd = attempt();
  }
  const opened = fd;
  try {
    // A device, such as /dev/stdout, can be neither emptied nor given a mode.
    if (fs.fstatSync(fd).isFile()) {
      if (isEmptied) fs.truncateSync(path);
      if (mode !== undefined) fs.chmodSync(path, mode);
    }
    const { size, mtimeMs } = fs.fstatSync(fd);
    return { size, modifiedAt: mtimeMs, write: (data) => write(opened, data), close: fs.closeSync.bind(fs, fd) };
  } catch (thrown) {
    fs.closeSync(fd);
    throw thrown;
  }
}

function real(path: string): string {
  const found = unlessMissing(() => fs.realpathSync(path));
  if (found) return withSlashes(found);
  // Writing through a link whose target is missing would make that target.
  if (fs.lstatSync(path, { throwIfNoEntry: false }))
    return real(paths.resolve(real(paths.dirname(path)), fs.readlinkSync(path)));
  return withSlashes(paths.resolve(real(paths.dirname(path)), paths.basename(path)));
}

const succeeds = (work: () => void): boolean =>
  !!unlessMissing(() => {
    work();
    return true;
  });

export const disk: Disk = {
  absolute: (path) => withSlashes(paths.resolve(path)),
  real,
  open,
  read: (path) => fs.readFileSync(path, "utf8"),
  facts(path) {
    const facts = fs.statSync(path, { throwIfNoEntry: false });
    return facts && { size: facts.size, modifiedAt: facts.mtimeMs };
  },
  list(folder) {
    const entries = unlessMissing(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
    return entries.flatMap((entry) =>
      entry.isFile() || entry.isDirectory() ? { name: entry.name, isFolder: entry.isDirectory() } : [],
    );
  },
  rename(from, to) {
    if (paths.dirname(from) !== paths.dirname(to)) fs.mkdirSync(paths.dirname(to), { recursive: true });
    return succeeds(() => {
      try {
        fs.renameSync(from, to);
      } catch (thrown) {
        // Archives may be kept on another device.
        if ((thrown as NodeJS.ErrnoException).code !== "EXDEV") throw thrown;
        fs.copyFileSync(from, to);
        fs.unlinkSync(from);
      }
    });
  },
  remove: (path) => succeeds(fs.unlinkSync.bind(fs, path)),
  touch: (path) => succeeds(fs.utimesSync.bind(fs, path, new Date(), new Date())),
  compress,
  compressNow,
};
