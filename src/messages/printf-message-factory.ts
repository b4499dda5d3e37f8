import { startOf } from "../api/values/value-limits.js";
import type { MessageFactory } from "../api/message.js";
import { snapshotParameter } from "../api/parameterized-message.js";
import { type Value, valueToText } from "../api/values/value.js";
import { definePlugin } from "../plugins/define-plugin.js";

const SPECIFIER = /%(?:([1-9]\d?)\$)?([-+0,]{0,4})([1-9]\d{0,2})?(?:\.(\d\d?))?([sSdifeExXobjn%])/g;

function convert(value: Value, conversion: string, precision: number | undefined): string {
  if (conversion === "j") return JSON.stringify(value ?? null);
  if (conversion === "b") return String(!!value);
  if (typeof value !== "number" || conversion === "s") return startOf(valueToText(value), precision);
  if (conversion === "f") return value.toFixed(precision ?? 6);
  if (conversion === "e") return value.toExponential(precision ?? 6);
  return Math.trunc(value).toString(conversion === "x" ? 16 : conversion === "o" ? 8 : 10);
}

function formatValue(
  value: Value,
  flags: string,
  width: number,
  precision: number | undefined,
  conversion: string,
): string {
  let text = convert(value, conversion.toLowerCase(), precision);
  if (conversion < "a") text = text.toUpperCase();
  if (typeof value === "number") {
    if (flags.includes(",")) text = text.replace(/\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ","));
    const sign = text.startsWith("-") ? "-" : flags.includes("+") ? "+" : "";
    text = sign + text.replace(/^-/, "").padStart(flags.includes("0") ? width - sign.length : 0, "0");
  }
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

/** Fills `%s %d %i %f %e %x %o %b %j %n %%`, with positions (`%2$s`), the flags `-+0,`, widths and precisions. */
export const printfMessageFactory = definePlugin({
  name: "PrintfMessageFactory",
  aliases: ["StringFormatterMessageFactory"],
  category: "messageFactory",
  create: (): MessageFactory => ({
    newMessage(template, args) {
      let next = 0;
      const parameters: Value[] = [];
      const fill = (specifier: string, ...parts: (string | undefined)[]): string => {
        const [position, flags = "", width = 0, precision, conversion = ""] = parts;
        if (conversion === "%" || conversion === "n") return conversion === "n" ? "\n" : "%";
        const index = position ? Number(position) - 1 : next++;
        if (index >= args.length) return specifier;
        while (parameters.length <= index) parameters.push(snapshotParameter(args[parameters.length]));
        return formatValue(
          parameters[index],
          flags,
          Number(width),
          precision ? Number(precision) : undefined,
          conversion,
        );
      };
      const text = args.length ? template.replace(SPECIFIER, fill) : template;
      return { template, parameters, getFormattedMessage: () => text };
    },
  }),
});
