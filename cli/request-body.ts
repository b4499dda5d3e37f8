import { constants } from "node:buffer";
import type { IncomingMessage } from "node:http";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { Refusal } from "./refusal.js";

async function receive(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  // The excess is read and thrown away: a sender that is cut off sees a network failure, and sends the same again.
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= maxBytes) chunks.push(chunk);
  }
  if (size > maxBytes) throw new Refusal(413, `the body is larger than the limit of ${maxBytes} bytes`);
  return Buffer.concat(chunks);
}

/** A request's body. Neither what is sent nor what it inflates to may pass the limit. */
export async function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const sent = await receive(request, maxBytes);
  const encoding = request.headers["content-encoding"]?.toLowerCase() ?? "identity";
  if (encoding === "identity") return sent;
  if (encoding !== "gzip") throw new Refusal(415, `the encoding "${encoding}" is not supported. Use gzip, or none`);
  try {
    const maxOutputLength = Math.min(Math.floor(maxBytes), constants.MAX_STRING_LENGTH);
    return await promisify(gunzip)(sent, { maxOutputLength });
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    if (code !== "ERR_BUFFER_TOO_LARGE") throw new Refusal(400, `the body is not gzip: ${message}`);
    throw new Refusal(413, `the body inflates to more than the limit of ${maxBytes} bytes`);
  }
}
