import { compileDateFormat } from "../../../dates/date-format.js";
import { timeZoneOption } from "../../../dates/time-zone-option.js";
import { knowsItsStart, monotonicNow } from "../../../platform.js";
import type { Converter } from "../../../plugins/categories.js";
import { definePlugin } from "../../../plugins/define-plugin.js";
import { nameOption, stringOption } from "../../../plugins/option.js";

/** `%d{format}{zone}{locale}`: the event's time. */
export const dateConverter = definePlugin({
  name: "d",
  aliases: ["date"],
  category: "converter",
  options: {
    /** A format's name, or its letters. */
    format: stringOption("DEFAULT"),
    /** An IANA name, or an offset such as `GMT+2`. Without it, the device's. */
    zone: timeZoneOption(),
    /** Names the months and weekdays. */
    locale: nameOption("en-US"),
  },
  create({ format, zone, locale }): Converter {
    const formatTime = compileDateFormat(format, zone, locale.replaceAll("_", "-"));
    return { isHeading: true, format: (event) => formatTime(event.time) };
  },
});

/** `%r`: milliseconds since the page or process began; on Workers, since the layout's first event. */
export const relativeConverter = definePlugin({
  name: "r",
  aliases: ["relative"],
  category: "converter",
  create(): Converter {
    let start = knowsItsStart ? Math.floor(Date.now() - monotonicNow()) : 0;
    return { format: (event) => String(event.time - (start ||= event.time)) };
  },
});

/** `%N`: the event's time in nanoseconds since 1970, exact to the millisecond. */
export const nanoConverter = definePlugin({
  name: "N",
  aliases: ["nano"],
  category: "converter",
  create: (): Converter => ({ format: (event) => `${Math.floor(event.time)}000000` }),
});
