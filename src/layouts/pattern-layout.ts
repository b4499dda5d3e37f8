import { Level } from "../api/level.js";
import { blankEvent } from "../core/events/create-event.js";
import type { Layout } from "../core/appending/layout.js";
import type { LogEvent } from "../core/events/log-event.js";
import { type AnyPlugin, definePlugin } from "../plugins/define-plugin.js";
import { booleanOption, codeOption, elementOption } from "../plugins/option.js";
import { configurationOption } from "../plugins/structure-options.js";
import { toStyledArguments } from "./pattern/ansi.js";
import { PatternCompiler } from "./pattern/pattern-compiler.js";
import { type PatternSelector, patternTextOption } from "./pattern/pattern-selectors.js";
import { standardConverters } from "./pattern/standard-converters.js";
import { describeError } from "./stack-trace.js";
import { escapeControls } from "../api/escape-controls.js";

/** Text made by a pattern such as `%d %-5p %c - %m%n`. */
export const patternLayout = definePlugin({
  name: "PatternLayout",
  category: "layout",
  options: {
    /** Without one, `%m%n`. */
    pattern: patternTextOption(),
    /** Chooses a pattern for each event, in place of `pattern`. */
    patternSelector: elementOption<PatternSelector>("patternSelector"),
    /** Applied to the whole output. */
    replace: elementOption<{ apply(text: string): string }>("replace"),
    /** A pattern written when a Console or Writer starts, and at the start of each request. */
    header: patternTextOption(),
    /** A pattern written when a Console or Writer stops, and at the end of each request. */
    footer: patternTextOption(),
    /** Adds the event's error after a pattern that has no `%ex`. */
    alwaysWriteExceptions: booleanOption(true),
    /** Leaves colour out. */
    disableAnsi: booleanOption(false),
    /** Converter plugins of your own. A file gets them from the `plugins` option. */
    converters: codeOption<readonly AnyPlugin[]>(),
    configuration: configurationOption(),
  },
  create({ pattern = "%m%n", patternSelector: selector, replace, configuration, ...options }): Layout<string> {
    const own = options.converters ?? configuration.plugins?.("converter") ?? [];
    const compiler = new PatternCompiler([...standardConverters, ...own], configuration);
    const isColourful = !(selector?.disableAnsi ?? options.disableAnsi);
    compiler.showsColour = isColourful;

    function compile(text: string): (event: LogEvent) => string {
      compiler.handlesError = false;
      const compiled = compiler.compile(text);
      const addsError =
        (selector?.alwaysWriteExceptions ?? options.alwaysWriteExceptions) && !(compiler.handlesError as boolean);
      return (event) => {
        const line = compiled.format(event);
        if (!addsError || !event.error) return line;
        const trace = `${/\S/.test(line.slice(-1)) ? " " : ""}${describeError(event.error).join("\n")}\n`;
        return line + (compiler.escapesControls ? escapeControls(trace) : trace);
      };
    }

    const formats = new Map((selector?.patterns ?? [pattern]).map((text) => [text, compile(text)]));
    const [header, footer] = [options.header, options.footer].map((text) => (text ? compile(text) : undefined));

    const usual = formats.get(pattern);
    function format(given: LogEvent): string {
      const event = given.forText?.(given) ?? given;
      const text = (selector ? formats.get(selector.select(event)) : usual)?.(event) ?? event.message;
      return replace ? replace.apply(text) : text;
    }

    return {
      needsLocation: compiler.needsLocation,
      get header() {
        return header?.(blankEvent(Level.INFO, "", undefined, 0));
      },
      get footer() {
        return footer?.(blankEvent(Level.INFO, "", undefined, 0));
      },
      format,
      formatForConsole(event, style) {
        compiler.escapesControls = true;
        compiler.showsColour = isColourful && style !== "none";
        try {
          // eslint-disable-next-line no-control-regex -- the console adds a line end, and colour may be closed after ours
          const text = format(event).replace(/\r?\n(\x1b\[m)?$/, "$1");
          return style === "css" ? toStyledArguments(text) : ["%s", text];
        } finally {
          compiler.escapesControls = false;
          compiler.showsColour = isColourful;
        }
      },
    };
  },
});
