// Takes the place of shared/built-in.ts, since Deno has `getBuiltinModule` only from 2.1.
import asyncHooks from "node:async_hooks";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import streamPromises from "node:stream/promises";
import url from "node:url";

const MODULES: Record<string, object | undefined> = {
  "node:async_hooks": asyncHooks,
  "node:fs": fs,
  "node:os": os,
  "node:path": path,
  "node:stream/promises": streamPromises,
  "node:url": url,
};

/** Only compression asks for any other. */
export const builtIn = (name: string): object | undefined => MODULES[name] ?? process.getBuiltinModule(name);
