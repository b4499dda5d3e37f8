// In the CommonJS build this takes the place of platform/shared/text.ts, since jsdom has no TextEncoder or TextDecoder.

export function encodeText(text: string): Uint8Array {
  if (typeof TextEncoder === "function") return new TextEncoder().encode(text);
  const escaped = encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd"));
  return Uint8Array.from(escaped.match(/%..|./g) ?? [], (part) =>
    part.length > 1 ? parseInt(part.slice(1), 16) : part.charCodeAt(0),
  );
}

export function decodeText(bytes: Uint8Array, encoding: string): string {
  if (typeof TextDecoder === "function") return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  if (!/^utf-?8$/i.test(encoding)) throw new Error(`there is no TextDecoder here for ${encoding}`);
  const escaped = Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");
  return decodeURIComponent(escaped).replace(/^\ufeff/, "");
}
