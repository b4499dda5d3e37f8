/** `text` without the user, password, query and fragment of any URL in it, since tokens are found there. */
export function withoutSecrets(text: string): string {
  return text.replace(/\/\/[^\s/@]*@/g, "//").replace(/[?#][^\s)"]+/g, "");
}

/** `text` with each URL in it cut down to its origin, since a collector's key may be in the path too. */
export function withOriginsOnly(text: string): string {
  return withoutSecrets(text).replace(/(\/\/[^\s/]*)\/[^\s)"]*/g, "$1");
}
