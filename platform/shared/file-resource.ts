import type { ResolvedUrl, Resource, ResourceRequest } from "../../src/platform.js";
import { builtIn } from "./built-in.js";
import { fs, paths } from "./built-ins.js";
import { fetchResource, headersOf } from "./fetch-resource.js";

/** Without a base, anything that has no scheme is a path. A drive letter is no scheme. */
export function resolveUrl(url: string, base?: string): ResolvedUrl {
  return base || (/^[a-z][\w+.-]+:/i.test(url) && !paths.isAbsolute(url))
    ? new URL(url, base)
    : builtIn("node:url").pathToFileURL(url);
}

export async function loadResource(request: ResourceRequest): Promise<Resource> {
  if (!request.url.startsWith("file:")) return fetchResource(request, { headers: headersOf(request) });
  const file = new URL(request.url);
  try {
    if ((await fs.promises.stat(file)).size > request.maxBytes) return { status: 413, bytes: new Uint8Array() };
    return { status: 200, bytes: await fs.promises.readFile(file) };
  } catch (thrown) {
    if ((thrown as { code?: string }).code === "ENOENT") return { status: 404, bytes: new Uint8Array() };
    throw thrown;
  }
}
