import { compileDateFormat } from "../../dates/date-format.js";
import { getTimeZone, type TimeZone } from "../../dates/time-zone.js";
import { templateFor } from "../../lookups/template-for.js";
import { disk } from "../../platform.js";
import type { ConfigurationAccess } from "../../plugins/configuration-access.js";
import { reveal } from "../../plugins/marked-text.js";
import { asName, revealInPath } from "../paths.js";
import type { FilePattern } from "../../plugins/rolling-plugins.js";

/** Stands for the index until that is known. No path can hold it. */
export const INDEX = "\0";

const TOKENS =
  /%%|%(?:date|d)(?:\{([^{}]*)\})?(?:\{([^{}]*)\})?|%(0?\d*)i(?:ndex)?|\$?\$\{((?:[^{}]|\{[^{}]*\})*)\}|%|[^%$]+|\$/g;

/** The names of a rolling file's archives. */
export class ParsedPattern implements FilePattern {
  readonly ending: string;
  readonly dateFormats: string[] = [];
  hasIndex = false;
  /** That of the last date. */
  #zone: TimeZone = getTimeZone();
  #width = "";
  readonly #parts: ((time: number) => string)[];

  constructor(text: string, configuration: ConfigurationAccess) {
    const [ending = "", kind] = /\.(?:(gz|zip)|bz2|xz|zst|deflate|pack200)$/.exec(text) ?? [];
    if (ending && !kind) configuration.warn?.(`${ending} is not provided, so its archives are .gz`);
    this.ending = ending && `.${kind ?? "gz"}`;
    this.#parts = [...text.slice(0, text.length - ending.length).matchAll(TOKENS)].map((token) =>
      this.#compile(token, configuration),
    );
    if (/\0.*[/\0]/s.test(this.at(Date.now())))
      throw new Error("%i may stand once in filePattern, in the file's own name");
  }

  /** Without the ending, and with `INDEX` for the index. */
  at(time: number): string {
    return this.#parts.map((part) => part(time)).join("");
  }

  pathAt(time: number, index: number): string {
    const digits = String(index).padStart(Number(this.#width), this.#width.startsWith("0") ? "0" : " ");
    return disk.absolute(this.at(time).replace(INDEX, digits));
  }

  offsetAt(time: number): number {
    return this.#zone.offsetAt(time);
  }

  #compile(
    [token, format = "yyyy-MM-dd", zone = "", width, lookup]: RegExpMatchArray,
    configuration: ConfigurationAccess,
  ): (time: number) => string {
    if (token === "%") throw new Error("filePattern takes only %d and %i. Write %% for a percent sign");
    if (token.startsWith("%d")) {
      this.dateFormats.push(revealInPath(format));
      return compileDateFormat(revealInPath(format), (this.#zone = getTimeZone(reveal(zone).trim())));
    }
    if (width !== undefined) {
      this.hasIndex = true;
      this.#width = width.slice(0, 3);
      return () => INDEX;
    }
    if (lookup?.startsWith("date:") && !lookup.includes("${"))
      return compileDateFormat(revealInPath(lookup.slice("date:".length)));
    if (lookup === undefined) return () => (token === "%%" ? "%" : revealInPath(token));
    const template = templateFor(`\${${lookup}}`, configuration);
    const isTrusted = /^(sys|env):[\w.]+(:-[\w./]*)?$/.test(lookup);
    return () => (isTrusted ? template() : asName(template()));
  }
}
