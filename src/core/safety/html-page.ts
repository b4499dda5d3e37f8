/** Whether `text` begins as an HTML document does, perhaps after a licence in a comment or XHTML's prolog. */
export function isHtmlPage(text: string): boolean {
  const start = text.replace(/<!--[^]*?(-->|$)|<\?[^>]*>?/g, "");
  return /^\s*<(!doctype\s+html|(html|head|body|meta|title|link|script|style|div)\b)/i.test(start);
}
