const LINE_FEED = 10;

/** What Windows PowerShell's `>` writes is UTF-16. */
export async function* asUtf8(input: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  let decoder: InstanceType<typeof TextDecoder> | null | undefined;
  for await (const chunk of input) {
    const encoding = { fffe: "utf-16le", feff: "utf-16be" }[chunk.toString("hex", 0, 2)];
    if (decoder === undefined) decoder = encoding ? new TextDecoder(encoding) : null;
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

/** Gives each line, with its end, to `change`. One of more than `maxBytes` passes unchanged, and is never held whole. */
export async function* changeLines(
  input: AsyncIterable<Buffer>,
  maxBytes: number,
  change: (line: Buffer, number: number) => Buffer,
  onTooLong: (number: number) => void,
): AsyncIterable<Buffer> {
  let held: Buffer[] = [];
  let size = 0;
  let number = 1;
  for await (const chunk of input) {
    const output: Buffer[] = [];
    for (let start = 0; start < chunk.length;) {
      const end = chunk.indexOf(LINE_FEED, start) + 1;
      const piece = chunk.subarray(start, end || undefined);
      start += piece.length;
      held.push(piece);
      if (size <= maxBytes && size + piece.length > maxBytes) onTooLong(number);
      size += piece.length;
      if (size > maxBytes) output.push(...held.splice(0));
      else if (end) output.push(change(held.length > 1 ? Buffer.concat(held) : piece, number));
      if (end) [held, size, number] = [[], 0, number + 1];
    }
    yield Buffer.concat(output);
  }
  if (held.length) yield change(Buffer.concat(held), number);
  // The next file's first line must not join this one's last.
  if (size) yield Buffer.of(LINE_FEED);
}
