import { Level } from "../../api/level.js";
import type { LoggerContext } from "../../core/contexts/logger-context.js";
import { notifyCollectors } from "../../core/contexts/notify-collectors.js";
import type { Problem } from "../../core/contexts/problem.js";
import { whenStorable } from "../../core/consent/storage-hold.js";
import { hasOwnSite, openStore } from "../../platform.js";

/** In the store of configurations, where no file's key has a dot. */
const KEY = "refused.1";
const MAX_REMEMBERED = 16;
const MAX_PROBLEMS = 10;

const reported = new WeakMap<LoggerContext, string[]>();

/** Whether no other visit, tab or worker has reported that file. */
async function isFirst(hash: string): Promise<boolean> {
  const isNew = await openStore("configuration")?.transact(async (transaction) => {
    const { hashes } = Object(await transaction.get(KEY)) as { hashes?: unknown };
    const known: unknown[] = Array.isArray(hashes) ? hashes : [];
    if (known.includes(hash)) return false;
    transaction.put(KEY, { hashes: [...known, hash].slice(-MAX_REMEMBERED), storedAt: Date.now() });
    return true;
  });
  return isNew ?? true;
}

export async function reportRefusal(
  context: LoggerContext,
  hash: string,
  problems: readonly Problem[],
  mayStore: boolean,
): Promise<void> {
  const known = reported.get(context) ?? [];
  // Nobody would hear of it now, so a later visit is left to tell.
  if (known.includes(hash) || !context.getAppenders().some((one) => "reportDrops" in one)) return;
  reported.set(context, [...known, hash].slice(-MAX_REMEMBERED));
  if (hasOwnSite && mayStore) await whenStorable();
  if (hasOwnSite && mayStore && !(await isFirst(hash).catch(() => true))) return;
  const messages = [...problems].sort((a, b) => Number(!a.costs) - Number(!b.costs)).map(({ message }) => message);
  notifyCollectors(context, {
    level: Level.ERROR,
    logger: "logferry",
    message: `A configuration file was refused: ${messages[0]}`,
    fields: {
      refused: hash,
      config: context.configuration?.parts.file?.hash,
      problems: messages.slice(0, MAX_PROBLEMS),
    },
  });
}
