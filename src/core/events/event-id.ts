import { threeDigits } from "../../api/values/number-text.js";
import { realmId } from "./realm-id.js";

let thousands = 0;
let stem = "";

/** The id that was made last. It is known to need no escaping. */
export let latestId = "";

/** The realm's prefix, a hyphen and `sequence`. A thousand in a row share all but their last digits. */
export function idOf(sequence: number): string {
  if (sequence < 1000) return `${realmId()}-${sequence}`;
  const rest = sequence % 1000;
  if (thousands !== sequence - rest) stem = [realmId(), (thousands = sequence - rest) / 1000].join("-");
  return (latestId = stem + threeDigits(rest));
}
