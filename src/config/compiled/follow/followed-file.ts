import type { LoggerContext, Problem } from "../../../core/contexts/logger-context.js";
import { fingerprint } from "../../../core/safety/fingerprint.js";
import { mayOpenDatabase } from "../../../core/consent/storage-hold.js";
import { hasOwnSite, openStore, resolveUrl, type Transaction } from "../../../platform.js";
import type { CompiledConfiguration, FileOptions } from "../../compiled-configuration.js";
import { type CompiledFile, start } from "../start.js";

/** A compiled file that is also published. */
export interface FollowedFile extends CompiledFile {
  readonly url: string;
  /** Those that a published file may name, besides the ones that are always there or can be loaded. */
  readonly plugins: readonly object[];
}

/** One start of such a file. */
export interface Following extends FollowedFile {
  readonly context: LoggerContext;
  readonly options: FileOptions;
  /** What was wrong with the compiled one. */
  readonly problems: readonly Problem[];
  readonly monitorMs?: number;
  /** Each build stores the published file under a key of its own, so what an earlier one stored never overrides it. */
  readonly storageKey?: string;
}

function resolved(url: string): string {
  try {
    return resolveUrl(url).href;
  } catch {
    // Reported when it is read.
    return url;
  }
}

export const followedBy = (file: FollowedFile, follow: (following: Following) => void): CompiledConfiguration => ({
  hash: file.hash,
  start(options) {
    const url = resolved(file.url);
    const [context, { monitorMs }] = start(file, options, /^https?:/.test(url) ? url : undefined);
    const { problems } = context;
    const storageKey =
      options.store === false ? undefined : fingerprint([url, file.hash, options.properties?.release].join());
    follow({ ...file, url, context, options, problems, monitorMs, storageKey });
    return context;
  },
});

/** Once the published file is the compiled one again, a start with no network must not bring back the one between. */
export function forgetStored({ storageKey }: Following): void {
  if (!hasOwnSite || !storageKey) return;
  const forget = async (transaction: Transaction): Promise<void> => {
    if (await transaction.get(storageKey)) transaction.delete(storageKey);
  };
  mayOpenDatabase()
    .then((may) => (may ? openStore("configuration")?.transact(forget) : undefined))
    .catch(() => undefined);
}
