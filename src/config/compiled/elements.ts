// Builds a file whose structure the compiler has settled: each element has its plugin, and each value its option.
import { reasonOf } from "../../api/status.js";
import type { Appender } from "../../core/appending/appender.js";
import type { Position } from "../../plugins/config-node.js";
import { createProduct, parseOption } from "../../plugins/create-product.js";
import type { AnyPlugin, ConfigurationAccess, Option } from "../../plugins/declaration.js";
import { allowedDestination } from "../build/allowed-destination.js";
import { Reported } from "../build/build-environment.js";
import { problemAt, sentence } from "../build/problem-at.js";
import type { Build, CompiledParts, Start } from "./start.js";

/** Text that can be wrong only where it runs, with its place. */
export interface CompiledText extends Position {
  readonly text: string;
}

type Given = string | number | boolean | CompiledText | CompiledElement | CompiledElement[] | undefined;

export interface CompiledElement extends Position {
  readonly plugin: AnyPlugin;
  /** By option. One that the plugin does not declare was parsed by the compiler. */
  readonly given: Readonly<Record<string, Given>>;
}

export type Complain = (place: Position, cause: string, severity?: "warning") => void;

/** What a file with lookups, or with an application's plugins, needs besides. */
export interface Extension {
  readonly complain: Complain;
  readonly access: Omit<ConfigurationAccess, "report">;
  inputOf(given: CompiledText, option: Option): string | undefined;
  onBuilt(): void;
}

/** What `withLookups` gives. */
export interface Extend {
  /** @internal */
  (start: Start, source: string): Extension;
}

/** `source` is the file's name, and `root` has the configuration's parts. */
export function fromElements(source: string, root: CompiledElement, extend?: Extend): Build {
  return (start) => {
    const { fileUrl, file } = start;
    const extension = extend?.(start, source);
    const products = new Map<CompiledElement, unknown>();
    const complain: Complain =
      extension?.complain ??
      ((place, cause, severity) => {
        start.report({ ...problemAt(source, place, cause), ...(severity && { severity }) });
      });
    let isIncomplete = false;

    function getAppender(name: string): Appender {
      const element = (root.given.appenders as CompiledElement[]).find(({ given }) => given.name === name);
      const appender = element && build(element);
      if (appender) return appender as Appender;
      isIncomplete = true;
      throw element ? new Reported() : new Error(`there is no appender named "${name}"`);
    }

    function inputOf(given: Given, option: Option | undefined): unknown {
      if (typeof given !== "object") return given;
      if (Array.isArray(given)) {
        const built = given.flatMap((child) => build(child) ?? []);
        return built.length ? built : undefined;
      }
      if ("plugin" in given) return build(given);
      return extension && option ? extension.inputOf(given, option) : given.text;
    }

    function create(element: CompiledElement): unknown {
      const { declaration } = element.plugin;
      const tag = `<${declaration.name}>`;
      const configuration: ConfigurationAccess = {
        fileUrl,
        file,
        getAppender,
        report(message) {
          complain(element, `${tag}: ${message}`);
        },
        warn(message) {
          complain(element, `${tag}: ${message}`, "warning");
        },
        resolveDestination: (text, protocols) => allowedDestination(text, fileUrl, start.allowedOrigins, protocols),
        ...extension?.access,
      };
      const values: Record<string, unknown> = {};
      try {
        for (const key of Object.keys({ ...declaration.options, ...element.given })) {
          const option = declaration.options[key];
          const given = element.given[key];
          try {
            const input = inputOf(given, option);
            // What it needs inside it was skipped, and that has been reported.
            if (option?.required && given && !input && option.kind === "element") return undefined;
            values[key] = option ? parseOption(option, input, configuration) : input;
          } catch (thrown) {
            const consequence = option?.required ? `${tag} is skipped` : "The value is ignored";
            if (!(thrown instanceof Reported))
              complain(
                { ...element, ...(given as Position) },
                `${key} of ${tag}: ${sentence(reasonOf(thrown))} ${consequence}`,
              );
            if (option?.required) return undefined;
            values[key] = option && parseOption(option, undefined, configuration);
          }
        }
        return createProduct(declaration, values);
      } catch (thrown) {
        if (!(thrown instanceof Reported)) complain(element, `${tag} is skipped: ${reasonOf(thrown)}`);
        return undefined;
      }
    }

    function build(element: CompiledElement): unknown {
      if (!products.has(element)) products.set(element, create(element));
      return products.get(element);
    }

    const parts = build(root) as CompiledParts;
    extension?.onBuilt();
    return { ...parts, isIncomplete };
  };
}
