const endings = new Array<string | undefined>(1000);

/** From `000` to `999`. */
export const threeDigits = (number: number): string => (endings[number] ??= `${1000 + number}`.slice(1));

/**
 * Gives what `String` does. V8 keeps the text of each number that it converts, which for counters and ids that never
 * repeat is work for the garbage collector. Their thousands do repeat.
 */
export function numberText(number: number): string {
  if (number < 1000 || (number | 0) !== number) return `${number}`;
  return `${(number / 1000) | 0}` + threeDigits(number % 1000);
}
