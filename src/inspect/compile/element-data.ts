// Writes settled elements as `fromElements` takes them.
import { consoleAppender } from "../../appenders/console-appender.js";
import { fetchAppender } from "../../appenders/remote/fetch-appender.js";
import * as prepared from "../../config/compiled/prepared/index.js";
import { logger, root } from "../../config/elements/logger-elements.js";
import { appenderRef } from "../../config/elements/part-elements.js";
import { indexedDbQueue } from "../../delivery/queues/indexed-db-queue.js";
import type { Option, PluginDeclaration } from "../../plugins/declaration.js";
import { IN_CODE } from "../../plugins/define-plugin.js";
import type { Imports } from "./module-text.js";
import type { PluginImports } from "./plugin-imports.js";
import { isDynamic, type SettledElement, type SettledFile, type SettledText } from "./settle-elements.js";

/** The plugins that nearly every file names have a form that takes parsed values, and so brings no code to check them. */
const PREPARED = new Map<PluginDeclaration, keyof typeof prepared>([
  [appenderRef.declaration, "preparedAppenderRef"],
  [consoleAppender.declaration, "preparedConsole"],
  [fetchAppender.declaration, "preparedFetch"],
  [indexedDbQueue.declaration, "preparedIndexedDbQueue"],
  [logger.declaration, "preparedLogger"],
  [root.declaration, "preparedLogger"],
]);

/** The types of standard options whose text means the same everywhere. */
const PLAIN = /^(string|boolean|choice|number|integer|duration|size|level)$/;

type Input = SettledElement["given"][string];

const isText = (input: Input): input is SettledText => "text" in input;

const parsed = (option: Option, text: string): unknown =>
  option.type === "level" ? text.trim() : option.parse(text as never, IN_CODE);

export function elementData(file: SettledFile, imports: Imports, plugins: PluginImports): object {
  function dataOf(element: SettledElement | SettledElement[] | undefined): unknown {
    if (!element) return undefined;
    if (Array.isArray(element)) return element.length ? element.map(dataOf) : undefined;
    const { declaration, line, column } = element;
    const inputs = Object.entries(element.given).map(([key, input]) => ({
      key,
      input,
      option: declaration.options[key] as Option,
    }));
    const isPlain = (option: Option, { text }: SettledText): boolean =>
      PLAIN.test(option.type) && !isDynamic(text) && !plugins.isOwn(declaration);
    const name = PREPARED.get(declaration);
    const left = name && prepared[name].declaration.options;
    const isPrepared =
      left &&
      inputs.every(({ key, input, option }) =>
        isText(input) ? isPlain(option, input) || (key in left && !isDynamic(input.text)) : option.type !== "property",
      );
    const given = inputs.map(({ key, input, option }) => {
      if (!isText(input)) return [key, dataOf(input)];
      // References find an appender by its name.
      if (key === "name" && declaration.category === "appender") return [key, input.text.trim()];
      if (option.type === "appender") return [key, input.text];
      if (!isPlain(option, input)) return [key, input];
      return [key, isPrepared ? parsed(option, input.text) : input.text];
    });
    return {
      plugin: isPrepared ? imports.named("logferry/compiled", name) : plugins.list([declaration])[0],
      line,
      column,
      given: Object.fromEntries(given) as object,
    };
  }

  const parts = Object.entries(file.parts).map(([key, part]) => [key, dataOf(part)] as const);
  return {
    plugin: imports.named("logferry/compiled", "preparedConfiguration"),
    given: { ...Object.fromEntries(parts), status: file.status, monitorMs: file.monitorMs },
  };
}
