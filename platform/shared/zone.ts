interface Zones {
  readonly current: unknown;
  readonly root: { run<T>(work: () => T): T };
}

const realm = globalThis as { Zone?: Partial<Zones> };

let zones: Partial<Zones> | undefined;
let checkedAt: number;

/** A page takes longer to find that it lacks a global than to make an event, so events of one `time` share the answer. */
export function isWatched(time: number): boolean {
  if (time !== checkedAt) zones = realm.Zone;
  checkedAt = time;
  return zones?.current !== zones?.root;
}

export function unwatched<T>(work: () => T): T {
  return realm.Zone?.root ? realm.Zone.root.run(work) : work();
}
