import { anyOf, type Finder } from "./finder.js";
import type { Findings } from "./findings.js";

/** The lengths that each range of issuers uses. A timestamp or a serial number seldom has both. */
const ISSUED = new RegExp(
  `^(${anyOf(
    /4(\d{12}|\d{15}|\d{18})/, // Visa
    /(5[1-5]|2[2-7])\d{14}/, // Mastercard, Mir
    /3[47]\d{13}/, // American Express
    /3[0689](\d{12}|\d{14})/, // Diners Club
    /(35|5[06-8]|6\d|8[12])\d{14,17}/, // JCB, Maestro, Discover, UnionPay, RuPay
    /220[0-4]\d{13,15}|36\d{13,17}|2131\d{11}/, // Mir's and Diners Club's long numbers, JCB's old ones
    /(50(18|20|38)|5893|6304|6759|676[1-3])\d{9,11}/, // Maestro's short numbers
  )})$`,
);
const NUMBER =
  /[2-68]\d{3}(\d{9,15}|[ \xa0.-](\d{6}[ \xa0.-]\d{4,5}|\d{4}[ \xa0.-]\d{4}[ \xa0.-]\d{1,4}([ \xa0.-]\d{3}(?!\w))?))(?!\d)/g;
/** A fraction or hex digits after it make it a measure or an id. */
const GOES_ON = /^(\.\d|(?![a-f]{0,3}[g-z])[a-f])/i;
/** Only cards are written like this, whoever issued them. */
const FOUR_GROUPS = /^[2-6]\d{3}( \d{4}){3}$/;
/** Hex digits before it make it part of an id. So do the name of a span, and the trace id in a `traceparent`. */
const PART_OF_AN_ID = /([a-fx\d]|\d\.|(span|trace|parent)[-_.]?id\W{1,4}|[\da-f]{32}-)$/i;
const ESCAPE_OR_LABEL = /(%[\da-f]{2}|%b|[g-wyz][a-f]{0,3}|[a-z]{2}[g-z][a-f]*|(\b|_)cc)$/i;
const SIGHT = 40;

function isCard(number: string): boolean {
  const digits = number.replace(/\D/g, "");
  if (!ISSUED.test(digits) && !FOUR_GROUPS.test(number)) return false;
  const weighted = Array.from(digits, (digit, at) => Number(digit) * ((digits.length - at) % 2 ? 1 : 2));
  return weighted.reduce((sum, digit) => sum + (digit > 9 ? digit - 9 : digit), 0) % 10 === 0;
}

function isInAnId(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(0, start - SIGHT), start);
  if (FOUR_GROUPS.test(text.slice(start, end))) return /\d\.?$/.test(before) && !ESCAPE_OR_LABEL.test(before);
  return GOES_ON.test(text.slice(end, end + SIGHT)) || (PART_OF_AN_ID.test(before) && !ESCAPE_OR_LABEL.test(before));
}

function find(findings: Findings): void {
  const { text } = findings;
  NUMBER.lastIndex = 0;
  for (let found; (found = NUMBER.exec(text));) {
    const { 0: digits, index: start } = found;
    // The last three digits may be a security code.
    const number = [digits, digits.replace(/\D\d{3}$/, "")].find(
      (one) => isCard(one) && !isInAnId(text, start, start + one.length),
    );
    if (number) findings.add({ start, end: start + number.length });
    NUMBER.lastIndex = start + (number?.length ?? 1);
  }
}

export const cardFinder: Finder = { hint: /\d{4}[\d \xa0.-]{9}/, find };
