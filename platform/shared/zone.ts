interface Zones {
  readonly current: unknown;
  readonly root: { run<T>(work: () => T): T };
}

const realm = globalThis as { Zone?: Partial<Zones> };

export function isWatched(): boolean {
  const zones = realm.Zone;
  return !!zones && zones.current !== zones.root;
}

export function unwatched<T>(work: () => T): T {
  return isWatched() && realm.Zone?.root ? realm.Zone.root.run(work) : work();
}
