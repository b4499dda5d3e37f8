import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterEach, beforeEach } from "vitest";

export let folder: string;

/** Call it at the top of a test file, before anything that has work to finish there: each test gets an empty `folder`. */
export function withFolder() {
  beforeEach(() => void (folder = realpathSync(mkdtempSync(join(tmpdir(), "logferry-")))));
  afterEach(() => rmSync(folder, { recursive: true }));
}

/** The text of each file under `folder`, by its relative path. */
export function contents(): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const textOf = (path: string) => String(path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path));
  return Object.fromEntries(
    files.map(({ parentPath, name }) => join(parentPath, name)).map((path) => [relative(folder, path), textOf(path)]),
  );
}

export function put(name: string, text = "", modifiedAt = Date.now()) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  utimesSync(path, new Date(modifiedAt), new Date(modifiedAt));
  return path;
}
