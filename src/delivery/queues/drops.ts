import { total } from "../batches/chunk.js";

/** Numbers of dropped events, by reason. docs/delivery.md lists the reasons. */
export type Drops = Readonly<Record<string, number>>;

export const dropsIn = (drops: Drops): number => total(Object.values(drops), (events) => events);

/** The two together. A reason with no events is left out. */
export function addDrops(sum: Drops, more: Drops = {}): Drops {
  for (const [reason, events] of Object.entries(more))
    if (events > 0) sum = { ...sum, [reason]: (Number(sum[reason]) || 0) + events };
  return sum;
}

/** For a stored count. Earlier releases store no reasons, and leave them out when they change a count. */
export function readDrops(count: number, reasons: unknown): Drops {
  const drops = addDrops({}, Object(reasons) as Drops);
  return dropsIn(drops) === count ? drops : addDrops({}, { unknown: count });
}
