import { shared } from "../../api/shared-state.js";
import { randomId } from "../../platform.js";

export const ids = shared("ids", () => ({ prefix: "", sequence: 0 }));

/** The random part of this realm's event ids. */
export function realmId(): string {
  return (ids.prefix ||= randomId());
}
