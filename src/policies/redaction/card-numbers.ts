import type { Scrub } from "./scrub.js";

/** The lengths that each range of issuers uses. A timestamp or a serial number seldom has both. */
const ISSUED = new RegExp(
  `^(${[
    /4(\d{12}|\d{15}|\d{18})/, // Visa
    /(5[1-5]|2[2-7])\d{14}/, // Mastercard, Mir
    /3[47]\d{13}/, // American Express
    /3[0689](\d{12}|\d{14})/, // Diners Club
    /(35|5[06-8]|6\d|8[12])\d{14,17}/, // JCB, Maestro, Discover, UnionPay, RuPay
  ]
    .map(({ source }) => source)
    .join("|")})$`,
);
const NUMBER =
  /[2-68]\d{3}(\d{9,15}|[ \xa0.-](\d{6}[ \xa0.-]\d{4,5}|\d{4}[ \xa0.-]\d{4}[ \xa0.-]\d{1,4}([ \xa0.-]\d{3}(?!\w))?))(?!\d|\.\d|(?![a-f]{0,3}[g-z])[a-f])/gi;
/** Hex digits before it make it part of an id. So do the name of a span, and the trace id in a `traceparent`. */
const PART_OF_AN_ID = /([a-fx\d]|\d\.|(span|trace|parent)[-_.]?id\W{1,4}|[\da-f]{32}-)$/i;
const ESCAPE_OR_LABEL = /(%[\da-f]{2}|%b|[g-wyz][a-f]{0,3}|(\b|_)cc)$/i;
const SIGHT = 40;

function isCard(number: string): boolean {
  const digits = number.replace(/\D/g, "");
  if (!ISSUED.test(digits)) return false;
  const weighted = Array.from(digits, (digit, at) => Number(digit) * ((digits.length - at) % 2 ? 1 : 2));
  return weighted.reduce((sum, digit) => sum + (digit > 9 ? digit - 9 : digit), 0) % 10 === 0;
}

export const hideCardNumbers: Scrub = (text, mark) => {
  let hidden = "";
  let copied = 0;
  NUMBER.lastIndex = 0;
  for (let found; (found = NUMBER.exec(text));) {
    const { index } = found;
    // The last three digits may be a security code.
    const number = [found[0], found[0].replace(/\D\d{3}$/, "")].find(isCard);
    const before = number && text.slice(Math.max(0, index - SIGHT), index);
    NUMBER.lastIndex = index + 1;
    if (!number || (PART_OF_AN_ID.test(before ?? "") && !ESCAPE_OR_LABEL.test(before ?? ""))) continue;
    hidden += text.slice(copied, index) + mark;
    NUMBER.lastIndex = copied = index + number.length;
  }
  return hidden + text.slice(copied);
};
