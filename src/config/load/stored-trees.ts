import { mayOpenDatabase, whenStorable } from "../../core/consent/storage-hold.js";
import { openStore } from "../../platform.js";
import type { StrippedTree } from "../build/tools.js";
import { cleanTree } from "../formats/parse-file.js";

/** A URL that changes with each deploy must not fill the device. */
const MAX_STORED = 16;

/** A file as a browser keeps it for a later visit. */
export interface StoredTree extends StrippedTree {
  /** Of the file's text, and of the name of any factory that was asked first. */
  readonly fingerprint: string;
  /** Of the text alone. Releases before 0.3 stored none. */
  readonly hash?: string;
}

/** Undefined if there is none, it is damaged, or storage cannot be used. */
export async function readStoredTree(key: string, source: string): Promise<StoredTree | undefined> {
  try {
    if (!(await mayOpenDatabase())) return undefined;
    const stored = (await openStore("configuration")?.get(key)) as StoredTree | undefined;
    return stored?.tree.name ? { ...stored, tree: cleanTree(stored.tree, source) } : undefined;
  } catch {
    return undefined;
  }
}

export async function storeTree(key: string, stored: StoredTree): Promise<void> {
  const store = openStore("configuration");
  try {
    await whenStorable();
    await store?.put(key, { ...stored, storedAt: Date.now() });
    await store?.transact(async (transaction) => {
      const keys = await transaction.keys("", 10 * MAX_STORED);
      if (keys.length <= MAX_STORED) return;
      const ages = await Promise.all(
        keys.map(async (key) => ({
          key,
          storedAt: Number((Object(await transaction.get(key)) as { storedAt?: number }).storedAt) || 0,
        })),
      );
      for (const old of ages.sort((a, b) => b.storedAt - a.storedAt).slice(MAX_STORED)) transaction.delete(old.key);
    });
  } catch {
    // Logging works without it. Only a start with no network will miss it.
  }
}
