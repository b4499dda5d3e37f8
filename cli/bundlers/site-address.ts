// Where a `url` is on the site, and in the output folder.

export interface SiteAddress {
  /** What the page and its service worker both fetch. */
  readonly url: string;
  /** Its path in the output folder, with slashes, unless it lies outside. */
  readonly fileName?: string;
}

/** Stands for a place that is known only when the site is served. */
const SOME_SITE = "https://site.invalid";
const SOME_FOLDER = "/some.invalid/";

export const hasHost = (url: string): boolean => /^([a-z][\w+.-]+:|\/\/)/i.test(url);

function fileNameOf(path: string, url: string): string {
  const steps = path.split("/").map((step) => step.replace(/(%[\da-f]{2})+/gi, decodeEscapes));
  if (steps.some((step) => /^\.{0,2}$|[/\\:\0]/.test(step)))
    throw new Error(`url "${url}" names no file in the output folder. Give a file's path, or set publish: false`);
  return steps.join("/");
}

const decodeEscapes = (escapes: string): string => Buffer.from(escapes.replaceAll("%", ""), "hex").toString();

/** `url` as it is fetched. `base` is where the output folder is served: a path, a whole URL, or `./` for anywhere. */
export function addressOf(url: string, base: string, isPublished: boolean): SiteAddress {
  if (hasHost(url)) return { url };
  const isAnywhere = !hasHost(base) && !base.startsWith("/");
  const isFromRoot = url.startsWith("/");
  const folder = new URL(isAnywhere ? (isFromRoot ? "/" : SOME_FOLDER) : base.replace(/\/?$/, "/"), SOME_SITE);
  const address = new URL(url, isFromRoot ? SOME_SITE : folder);
  const isInside = address.href.startsWith(folder.href);
  return {
    // Left relative, it would lead elsewhere from each page, and their queues are named by it.
    url: isAnywhere || isFromRoot ? url : address.href.replace(SOME_SITE, ""),
    fileName: isPublished && isInside ? fileNameOf(address.pathname.slice(folder.pathname.length), url) : undefined,
  };
}
