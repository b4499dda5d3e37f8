// The search for refused records when a caller waits. It has no time for the trials of refusal-search.ts.
import type { Receipt } from "../../core/appending/receipt.js";
import type { BatchLimits, Chunk } from "../batches/chunk.js";
import { partOf, takeBatch } from "../batches/take-batch.js";

/** A Worker on the free plan has 50 subrequests. */
const MAX_SEARCH_REQUESTS = 40;
/** If that many single records are refused before any is accepted, it is not the records. */
const MAX_FRUITLESS = 3;

/**
 * Sends the chunks, and halves what is refused. They are `delivered` if each record was accepted, or was refused while
 * others were accepted and so is `dropped`. They are `too-large` if the search would take too many requests.
 */
export async function bisect(
  chunks: Chunk[],
  limits: BatchLimits,
  send: (chunk: Chunk) => Promise<Receipt>,
): Promise<Receipt & { readonly dropped?: number }> {
  const seen: { isAlive: boolean; failure?: Receipt } = { isAlive: false };
  /** Undefined when the back end itself has failed. */
  async function refusedOf(parts: Chunk[]): Promise<Chunk[] | undefined> {
    const refused: Chunk[] = [];
    for (const part of parts) {
      const receipt = await send(part);
      if (receipt.outcome === "delivered") seen.isAlive = true;
      else if ((seen.failure = receipt).outcome === "retry") return undefined;
      else refused.push(part);
    }
    return refused;
  }
  const ending = (outcome: Receipt["outcome"]): Receipt => ({ ...seen.failure, outcome });

  const batches: Chunk[] = [];
  for (let left = chunks; left.length;) {
    const { batch, sources, rest } = takeBatch(left.slice(0, 1), limits);
    left = [...rest, ...left.slice(sources.length)];
    batches.push(...batch);
  }
  const refused = await refusedOf(batches);
  if (!refused) return ending("retry");
  let dropped = 0;
  // While nothing has been accepted, the oldest and the newest take turns.
  const isFromEnd = (): boolean => dropped % 2 === 1 && !seen.isAlive;
  for (let chunk, requests = 0; (chunk = isFromEnd() ? refused.pop() : refused.shift());) {
    const half = chunk.records.length >> 1;
    if (!half && ++dropped >= MAX_FRUITLESS && !seen.isAlive) break;
    if (!half) continue;
    if ((requests += 2) > MAX_SEARCH_REQUESTS) return ending(seen.isAlive ? "too-large" : "refused");
    const failing = await refusedOf([partOf(chunk, 0, half), partOf(chunk, half)]);
    if (!failing) return ending("retry");
    refused.splice(isFromEnd() ? refused.length : 0, 0, ...failing);
  }
  return dropped && !seen.isAlive ? ending("refused") : { ...ending("delivered"), dropped };
}
