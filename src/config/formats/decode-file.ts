import { decodeText, hasOwnSite } from "../../platform.js";

/** UTF-16 without a byte-order mark shows in the zero byte beside each ASCII character. */
function wideEncodingOf([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : undefined;
}

function tryDecoding(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decodeText(bytes, encoding);
  } catch {
    return undefined;
  }
}

/** Windows-1252, except for what is valid UTF-8, so that one stray byte does not garble a whole file. */
function decodeMixed(bytes: Uint8Array): string {
  return decodeText(bytes, "windows-1252").replace(
    /(?:[\xc2-\xf4][^\t\n\r -~\xc0-\xff]{1,3})+/g,
    (run, at: number) => tryDecoding(bytes.subarray(at, at + run.length), "utf-8") ?? run,
  );
}

/** Legacy encodings of other scripts, each with what its text must be like. Western text has its letters one by one. A page is spared these. */
const GUESSES = {
  shift_jis: /[\u3041-\u30ff]{2}/,
  "euc-jp": /[\u3041-\u30ff]{2}/,
  "windows-1251": /^(?=[^]*[\u0430-\u044f]{4})[\0-~\u0401-\u0451\xa0\xab\xbb\u2014\u2116]*$/,
  "euc-kr": /^[\0-~\uac00-\ud7a3]*$/,
  gbk: /[\u4e00-\u9fa5]{2}/,
};

function guess(bytes: Uint8Array): string {
  const mixed = decodeMixed(bytes);
  // Mostly UTF-8, or Western.
  if (!/[\xa1-\xff\u0152-\u2122]{3}|([\x82\x83\u201a\u0192].){2}/.test(mixed)) return mixed;
  for (const [encoding, likeness] of Object.entries(GUESSES)) {
    const text = tryDecoding(bytes, encoding);
    if (text && likeness.test(text)) return text;
  }
  return mixed;
}

function decodeBytes(bytes: Uint8Array): string {
  const prolog = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(prolog)?.[1];
  // Editors save as UTF-8 whatever the prolog says, and text in another encoding is seldom valid UTF-8.
  const unicode = tryDecoding(bytes, wideEncodingOf(bytes) ?? "utf-8");
  return unicode ?? (declared && tryDecoding(bytes, declared)) ?? (hasOwnSite ? decodeMixed : guess)(bytes);
}

/** The text of a file however it was saved, without a byte-order mark, and with line feeds for line ends and plain spaces for indentation. */
export function decodeFile(content: string | Uint8Array): string {
  return (typeof content === "string" ? content : decodeBytes(content))
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/^[ \t\xa0\u3000]+/gm, (indent) => indent.replace(/[\xa0\u3000]/g, " "));
}
