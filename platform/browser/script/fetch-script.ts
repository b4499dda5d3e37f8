import { ownScript } from "./own-script.js";

const tries = new Map<string, number>();

function addScript(src: string): Promise<unknown> {
  return new Promise((onload, onerror) => {
    document.head.append(
      Object.assign(document.createElement("script"), { src, nonce: ownScript?.nonce, onload, onerror }),
    );
  });
}

/** Runs a file that is beside this script, and works as a module and as a classic script. It never rejects. */
export async function fetchScript(file: string): Promise<void> {
  try {
    const { href, origin } = new URL(file, ownScript?.src);
    // Trusted Types forbid a script tag but not import(), which from another origin needs CORS.
    await import(href)
      .catch((thrown: unknown) => {
        if (origin === self.origin) throw thrown;
        return addScript(href);
      })
      .catch(() => {
        const earlier = tries.get(href) ?? 0;
        tries.set(href, earlier + 1);
        // Some browsers remember a failed import for the page's life, and another query gets past that.
        return earlier && import(`${href}?retry=${earlier}`);
      });
  } catch {
    // The caller finds that the file has left nothing.
  }
}
