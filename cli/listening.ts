// What the commands that run a server share.
import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { sizeOption } from "logferry";

export function parseSize(text: string | undefined): number | undefined {
  try {
    return text === undefined ? text : sizeOption().parse(text, { report: () => undefined });
  } catch (thrown) {
    throw new Error(`--max-body ${(thrown as Error).message}`, { cause: thrown });
  }
}

export function parseOrigin(text: string): string {
  if (/^https?:/.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new Error(`--origin "${text}" is not an origin such as http://localhost:5173`);
}

/** Gives the origin at which it listens. */
export async function listen(server: Server, port: string, host: string): Promise<string> {
  if (!/^\d+$/.test(port) || Number(port) > 65_535) throw new Error(`--port "${port}" is not a number from 0 to 65535`);
  // Node takes an empty host to mean every address.
  if (!host.trim()) throw new Error("--host is empty. Give an address, or leave it out");
  await once(server.listen(Number(port), host), "listening").catch((thrown: unknown) => {
    const { code, message } = thrown as NodeJS.ErrnoException;
    throw new Error(code === "EADDRINUSE" ? `port ${port} is in use. Choose another with --port` : message);
  });
  const bound = server.address() as AddressInfo;
  const address = bound.family === "IPv6" ? `[${bound.address}]` : bound.address;
  return `http://${address}:${bound.port}`;
}
