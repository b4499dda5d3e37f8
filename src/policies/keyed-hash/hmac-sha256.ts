// HMAC (RFC 2104) over SHA-256 (FIPS 180-4). WebCrypto has both, but answers only later, and a policy cannot wait.

const BLOCK_BYTES = 64;

/** SHA-256's constants are the first 32 bits after the point in the roots of the first primes. */
function fractionsOf(root: (prime: number) => number, count: number): Int32Array {
  const primes: number[] = [];
  for (let number = 2; primes.length < count; number++)
    if (primes.every((prime) => number % prime)) primes.push(number);
  return Int32Array.from(primes, (prime) => (root(prime) % 1) * 2 ** 32);
}

const INITIAL_STATE = /* @__PURE__ */ fractionsOf(Math.sqrt, 8);
const ROUND_CONSTANTS = /* @__PURE__ */ fractionsOf(Math.cbrt, 64);
const schedule = /* @__PURE__ */ new Int32Array(64);

type Words = [number, number, number, number, number, number, number, number];

const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));
const scheduled = (at: number): number => schedule[at] as number;

/** Takes the block that is at the start of `schedule` into `state`. */
function compress(state: Int32Array): void {
  let [a, b, c, d, e, f, g, h] = state as unknown as Words;
  for (let round = 0; round < 64; round++) {
    if (round >= 16) {
      const early = scheduled(round - 15);
      const late = scheduled(round - 2);
      schedule[round] =
        scheduled(round - 16) +
        (rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3)) +
        scheduled(round - 7) +
        (rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10));
    }
    const choice = (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g));
    const majority = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    const sum = h + choice + (ROUND_CONSTANTS[round] as number) + scheduled(round);
    h = g;
    g = f;
    f = e;
    e = (d + sum) | 0;
    d = c;
    c = b;
    b = a;
    a = (sum + majority) | 0;
  }
  [a, b, c, d, e, f, g, h].forEach((word, at) => (state[at] = (state[at] as number) + word));
}

/** Of `prefix` and `bytes` together. */
function sha256(prefix: Uint8Array, bytes: Uint8Array): Uint8Array {
  const state = INITIAL_STATE.slice();
  const length = prefix.length + bytes.length;
  // A one bit follows the message, and its length in bits ends the last block.
  const end = Math.ceil((length + 9) / BLOCK_BYTES) * BLOCK_BYTES;
  const byteAt = (at: number): number =>
    (at < prefix.length ? prefix[at] : at < length ? bytes[at - prefix.length] : at === length ? 0x80 : 0) as number;
  for (let at = 0; at < end;) {
    for (let word = 0; word < 16; word++)
      schedule[word] = (byteAt(at++) << 24) | (byteAt(at++) << 16) | (byteAt(at++) << 8) | byteAt(at++);
    if (at === end) schedule.set([length / 2 ** 29, length << 3], 14);
    compress(state);
  }
  return new Uint8Array(32).map((_, at) => (state[at >> 2] as number) >>> (24 - 8 * (at % 4)));
}

/** Gives a function from a message to its HMAC-SHA-256 under `key`. */
export function hmacSha256(key: Uint8Array): (message: Uint8Array) => Uint8Array {
  const block = new Uint8Array(BLOCK_BYTES);
  block.set(key.length > BLOCK_BYTES ? sha256(key, new Uint8Array()) : key);
  const inner = block.map((byte) => byte ^ 0x36);
  const outer = block.map((byte) => byte ^ 0x5c);
  return (message) => sha256(outer, sha256(inner, message));
}
