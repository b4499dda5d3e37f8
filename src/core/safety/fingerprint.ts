export const FINGERPRINT_LENGTH = 14;

/** A short name for `text` that does not give it away. It tells texts apart, but is not cryptographic. */
export function fingerprint(text: string): string {
  let high = 0x811c9dc5;
  let low = text.length;
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), 0x01000193);
    low = Math.imul(low ^ (low >>> 15) ^ high, 0x2c1b3c6d);
  }
  return [high, low].map((half) => (half >>> 0).toString(36).padStart(FINGERPRINT_LENGTH / 2, "0")).join("");
}

/** From 0 up to 1, and the same on every device. The fingerprint's second half is the better mixed. */
export const shareOf = (text: string): number => parseInt(fingerprint(text).slice(7), 36) / 2 ** 32;
