import { readBody } from "../read-body.js";

/** Deflate packs a thousand to one, and workerd inflates all that it is given at once. */
const SLICE_BYTES = 4096;

async function inflate(packed: Uint8Array, maxBytes: number): Promise<Uint8Array | undefined> {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  const write = async (): Promise<void> => {
    for (let at = 0; at < packed.length; at += SLICE_BYTES) await writer.write(packed.slice(at, at + SLICE_BYTES));
    await writer.close();
  };
  // Once the reader has had enough, writing fails. Damage fails the reader too.
  write().catch(() => undefined);
  return readBody({ body: readable }, maxBytes);
}

export async function readRequestBody(
  request: object,
  maxBytes: number,
): Promise<string | { fault: "size" | "damage" }> {
  try {
    let bytes = await readBody(request as Request, maxBytes);
    // The content tells, since a proxy may have inflated it and left the header.
    if (bytes?.[0] === 0x1f && bytes[1] === 0x8b) bytes = await inflate(bytes, maxBytes);
    return bytes ? new TextDecoder().decode(bytes) : { fault: "size" };
  } catch {
    return { fault: "damage" };
  }
}

export const respond = (status: number, headers: Readonly<Record<string, string>>, body?: string): unknown =>
  new Response(body, { status, headers });
