// Only a page's own tag can run the loader. So in its build these take the place of modules that also serve other realms.

export const isContentScript = (): boolean => false;

export const randomId = (): string =>
  [...crypto.getRandomValues(new Uint8Array(12))].map((digit) => (digit % 36).toString(36)).join("");
