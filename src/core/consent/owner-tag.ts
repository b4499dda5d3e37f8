/** Before the loader's files. Its value is the key in the page's storage that the file's `owner` reads. */
export const OWNER_KEY_PREFIX = "logferry.owner.1 ";

/** What the loader's stash keeps of an owner. It is far less code than `fingerprint`. */
export const tagOf = (owner: string): number =>
  owner.split("").reduce((tag, letter) => Math.imul(tag ^ letter.charCodeAt(0), 0x01000193), 1);

/** Undefined for a stash whose owner was not known. */
export function stashTagIn(text: string): number | undefined {
  const tag = /\n{"owner":(-?\d+)/.exec(text)?.[1];
  return tag ? Number(tag) : undefined;
}
