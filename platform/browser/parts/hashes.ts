// The part that only a tag with `integrity` needs. Hashes do not compress, so other pages are spared them.

/** The build declares both: see scripts/build/parts.mjs. */
declare const $parts: object;
declare const $hashed: object;

/** Call it once the core has run, whose own entries have no hashes. */
export function useHashes(): void {
  Object.assign($parts, $hashed);
}
