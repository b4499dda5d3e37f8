// Removes from a browser's storage what no open page has in hand. docs/stored-formats.md has the keys.
import { stashTagIn, tagOf } from "../../core/consent/owner-tag.js";
import { isErased, SESSION_OWNER_KEY } from "../../core/consent/owners.js";
import { mayOpenDatabase } from "../../core/consent/storage-hold.js";
import { deleteDatabase, openStore, readStash, type Transaction, writeStash } from "../../platform.js";
import { total } from "../batches/chunk.js";
import { parseKey } from "../queues/chunk-key.js";
import { OWNER_NOTE_PREFIX } from "../queues/stored/owner-note.js";

const KEYS_PER_READ = 1000;
const DESTINATION = /^logferry\.(?:v1\.|wait\.|(?:stash\.logferry\.)?kv1\.)(\w+)/;

/** Whose data goes: one owner's, with whatever has no owner, or without `hash` everyone's. */
export interface Erasure {
  readonly hash?: string;
  readonly text?: string;
  readonly covers: (destination: string) => boolean;
}

async function keysIn(transaction: Transaction, prefix = ""): Promise<string[]> {
  const all: string[] = [];
  for (let keys; (keys = await transaction.keys(prefix, KEYS_PER_READ, all.at(-1))).length;) all.push(...keys);
  return all;
}

/** A key of no bytes stands for a count of drops. */
const eventsOf = (key: string): number => (parseKey(key).bytes ? parseKey(key).events : 0);

async function eraseChunks(name: "queue" | "history", erasure: Erasure): Promise<number> {
  const events = await openStore(name)?.transact(async (transaction) => {
    let events = 0;
    for (const key of await keysIn(transaction)) {
      if (!erasure.covers(key.split(/[/!]/)[0] ?? "")) continue;
      const { records = [] } = Object(name === "history" && (await transaction.get(key))) as { records?: unknown[] };
      // A recording notes that events were passed on with a line that has none.
      events += eventsOf(key) - records.filter((line) => String(line).endsWith(",null]")).length;
      transaction.delete(key);
    }
    return events;
  });
  return events ?? 0;
}

function eraseNotes(hash: string | undefined): Promise<void> | undefined {
  return openStore("configuration")?.transact(async (transaction) => {
    for (const key of await keysIn(transaction, hash && OWNER_NOTE_PREFIX))
      if (!hash || (Object(await transaction.get(key)) as { hash?: string }).hash === hash) transaction.delete(key);
  });
}

function eraseKey(key: string, text: string, erasure: Erasure, hasSession: boolean): number {
  const destination = DESTINATION.exec(key)?.[1];
  const isEarly = key.startsWith("logferry.early.");
  const tag = tagOf(erasure.text ?? "");
  const isOwn = destination ? erasure.covers(destination) : isEarly && (stashTagIn(text) ?? tag) === tag;
  if (erasure.hash && !isOwn && !(hasSession && key.startsWith("logferry.session"))) return 0;
  writeStash(key, undefined);
  if (isEarly) return text.split("\n").length - 1;
  const keys = key.startsWith("logferry.v1.") ? [...text.matchAll(/\["([\w/~-]+)",{/g)].map(([, key]) => key) : [key];
  return total(keys, (key = "") => eventsOf(key));
}

/** A sandboxed frame, or a browser that denies storage, has stored nothing. */
const isUsable = async (): Promise<boolean> =>
  openStore("configuration")
    ?.get("")
    .then(
      () => true,
      (thrown: unknown) => !/^(Security|Reference|Type)Error$/.test((thrown as Error).name),
    ) ?? false;

/** Gives the number of events. It rejects if the database could not be emptied. */
export async function eraseStorage(erasure: Erasure): Promise<number> {
  const hasSession = isErased(erasure.hash, readStash(SESSION_OWNER_KEY)[0]?.[1]);
  let events = total(readStash("logferry."), ([key, text]) => eraseKey(key, text, erasure, hasSession));
  if (!(await mayOpenDatabase()) || !(await isUsable())) return events;
  for (const name of ["queue", "history"] as const) events += await eraseChunks(name, erasure);
  await eraseNotes(erasure.hash);
  if (!erasure.hash) await deleteDatabase();
  return events;
}
