import { realm } from "../realm.js";

interface Registration {
  readonly sync?: { register(tag: string): Promise<void> };
}

interface SyncEvent extends Event {
  readonly tag: string;
  waitUntil(work: Promise<void>): void;
}

let isSyncing = false;

let registration: Registration | undefined;

export function prepareSync(onLeaving: () => void): () => void {
  registration ??= (realm as { registration?: Registration }).registration;
  try {
    realm.navigator?.serviceWorker?.ready.then(
      (ready) => (registration = ready as Registration),
      () => undefined,
    );
  } catch {
    // A sandboxed frame may not look.
  }
  // Once a page has gone to another site, it is too late to register. Elsewhere this listener costs a page its cache.
  if ("SyncManager" in realm) realm.addEventListener?.("beforeunload", onLeaving);
  return () => realm.removeEventListener?.("beforeunload", onLeaving);
}

export function requestSync(tag: string): void {
  // Asking during a sync would run it again at once, in place of the browser's back-off.
  if (!isSyncing) registration?.sync?.register(tag).catch(() => undefined);
}

export function onSync(tag: string, work: () => Promise<void>): void {
  realm.addEventListener?.("sync", (event: Event) => {
    if ((event as SyncEvent).tag !== tag) return;
    isSyncing = true;
    (event as SyncEvent).waitUntil(work().finally(() => (isSyncing = false)));
  });
}
