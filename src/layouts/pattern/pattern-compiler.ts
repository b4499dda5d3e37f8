import { endOf, startOf } from "../../api/values/value-limits.js";
import { escapeControls } from "../../api/escape-controls.js";
import { reasonOf } from "../../api/status.js";
import { attempt } from "../../core/safety/attempt.js";
import { templateFor } from "../../lookups/template-for.js";
import type { Converter } from "../../plugins/categories.js";
import type { ConfigurationAccess } from "../../plugins/configuration-access.js";
import { createProduct, parseOption } from "../../plugins/create-product.js";
import type { AnyPlugin, PluginDeclaration } from "../../plugins/define-plugin.js";
import { reveal } from "../../plugins/marked-text.js";
import { parsePattern, type Specifier } from "./parse-pattern.js";
import type { Pattern } from "./pattern-option.js";
import { type Step, withHeadingsMerged } from "./steps.js";

const MAX_DEPTH = 20;
const MAX_WIDTH = 10_000;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", f: "\f", b: "\b" };

function fit(text: string, { minWidth, maxWidth, padRight, padWithZeros, keepStart }: Specifier): string {
  if (text.length > maxWidth) return (keepStart ? startOf : endOf)(text, maxWidth);
  if (text.length >= minWidth) return text;
  return padRight ? text.padEnd(minWidth) : text.padStart(minWidth, padWithZeros ? "0" : " ");
}

/** Compiles the patterns of one layout, and keeps what they have in common. */
export class PatternCompiler {
  /** Set while formatting for a console, where the event's own text must not act as terminal codes. */
  escapesControls = false;
  showsColour = true;
  needsLocation = false;
  /** Whether a converter that writes the error has been compiled since this was last cleared. */
  handlesError = false;
  readonly #converters = new Map<string, PluginDeclaration>();
  #depth = 0;

  /** Of two converters with one key, the later is used. */
  constructor(
    converters: readonly AnyPlugin[],
    readonly configuration: ConfigurationAccess,
  ) {
    for (const { declaration } of converters) {
      for (const key of [declaration.name, ...(declaration.aliases ?? [])]) this.#converters.set(key, declaration);
    }
  }

  compile(pattern: string): Pattern {
    if (this.#depth >= MAX_DEPTH) throw new Error(`patterns are nested more than ${MAX_DEPTH} deep`);
    const problems: string[] = [];
    const report = (cause: string, position: number): void => {
      problems.push(`at character ${position} of the pattern, ${cause}`);
    };
    this.#depth++;
    const steps = parsePattern(pattern, report).flatMap((part) =>
      typeof part === "string" ? this.#literal(part, report) : this.#convert(part, report),
    );
    this.#depth--;
    for (const problem of problems) this.configuration.report(problem);
    const merged = withHeadingsMerged(steps, this);
    return {
      format(event) {
        let text = "";
        for (const step of merged) text += step.format(event, text);
        return text;
      },
      formatUnlessEmpty(event) {
        let text = "";
        let hasValue = false;
        for (const step of steps) {
          const piece = step.format(event, text);
          hasValue ||= !!piece && !!step.isVariable;
          text += piece;
        }
        return hasValue ? text : "";
      },
      paint: (text, codes) => (text && this.showsColour ? `\x1b[${codes}m${text}\x1b[m` : text),
    };
  }

  #literal(source: string, report: (cause: string, position: number) => void): Step {
    const text = source.replace(/\\([^])/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
    const plain = reveal(text);
    if (text.includes("${")) {
      try {
        const template = templateFor(text, this.configuration);
        return { format: (event) => this.#guard(template(event)) };
      } catch (thrown) {
        report(reasonOf(thrown), 1);
      }
    }
    const forConsole = reveal(text, escapeControls);
    return { format: () => (this.escapesControls ? forConsole : plain), isHeading: true };
  }

  #guard(text: string): string {
    return this.escapesControls ? escapeControls(text) : text;
  }

  #convert(specifier: Specifier, report: (cause: string, position: number) => void): Step[] {
    const { letters, source, position } = specifier;
    let key = letters.slice(0, 64);
    while (key && !this.#converters.has(key)) key = key.slice(0, -1);
    const declaration = this.#converters.get(key);
    try {
      if (!declaration) throw new Error("there is no such converter. Write %% for a percent sign");
      if (specifier.minWidth > MAX_WIDTH) throw new Error(`the width is more than the limit of ${MAX_WIDTH}`);
      const converter = this.#create(declaration, specifier.options);
      // A converter that wraps a pattern passes on text that has been guarded already, and may add colour.
      const wraps = Object.values(declaration.options)[0]?.type === "pattern";
      const convert: Step["format"] = (event, before) => String(converter.format(event, before));
      const format: Step["format"] = (event, before) => {
        const text = attempt(source, convert, event, before) ?? "";
        return fit(wraps ? text : this.#guard(text), specifier);
      };
      const step = { format, isVariable: key !== "n", isHeading: converter.isHeading };
      const rest = letters.slice(key.length);
      return rest ? [step, { format: () => rest }] : [step];
    } catch (thrown) {
      report(`${source}: ${reasonOf(thrown)}`, position);
      return [{ format: () => source }];
    }
  }

  /** A pattern's `{options}` go to the declared options in order. One that takes `many` gets all the rest. */
  #create(declaration: PluginDeclaration, given: readonly string[]): Converter {
    const configuration = { ...this.configuration, compilePattern: (text: string) => this.compile(text) };
    const values = Object.entries(declaration.options).map(([name, option], at) => {
      const inputs = given.slice(at).map((text) => (option.keepsMarks ? text : reveal(text)));
      try {
        return [name, parseOption(option, option.many ? inputs : inputs[0], configuration)] as const;
      } catch (thrown) {
        throw new Error(`option ${at + 1} (${name}): ${reasonOf(thrown)}`, { cause: thrown });
      }
    });
    const converter = createProduct(declaration, Object.fromEntries(values)) as Converter;
    this.needsLocation ||= !!converter.needsLocation;
    this.handlesError ||= !!converter.handlesError;
    return converter;
  }
}
