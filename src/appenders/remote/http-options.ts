import { booleanOption, required } from "../../plugins/option.js";
import { urlOption } from "../../plugins/url-option.js";

/** The options of every appender that sends its batches over HTTP. */
export const httpOptions = {
  /** Where events go. In a fetched file it is relative to that file. */
  url: required(urlOption()),
  /** Takes a 2xx answer for a receipt even if it is an HTML page. */
  acceptHtml: booleanOption(false),
};
