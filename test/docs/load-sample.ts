// Builds a configuration sample as `configureFrom` does, but starts nothing, since samples name hosts that are not ours.
import { describeConfiguration, describeElements } from "logferry/inspect";
import type { Sample } from "./pages.js";

const CATEGORIES = new Map(describeElements().flatMap(({ names, category }) => names.map((name) => [name, category])));

/** A sample with one of these is for a server. Any other must work in a browser. */
const NEEDS_A_DISK = /<(DiskQueue|File|RollingFile)\b/;

/** The appenders that a fragment may refer to without declaring them. Its own replace them. */
const USUAL_APPENDERS = {
  name: "usual.xml",
  text: '<Configuration><Appenders><Null name="console"/><Null name="remote"/></Appenders></Configuration>',
};

/** Puts a fragment where its first element belongs. An arbiter belongs wherever its content does. */
function wrapped(fragment: string): string {
  const names = [...fragment.matchAll(/<(\w+)/g)].map(([, name]) => name);
  const category = CATEGORIES.get(names.find((name) => name !== "Select" && CATEGORIES.get(name) !== "arbiter")!);
  if (category === "layout") return wrapped(`<Console name="console">${fragment}</Console>`);
  if (category === "appender") return wrapped(`<Appenders>${fragment}</Appenders>`);
  if (category === "logger") return wrapped(`<Loggers>${fragment}</Loggers>`);
  return `<Configuration>${fragment}</Configuration>`;
}

/** A sample as one whole file. */
export function wholeFile({ kind, text }: Pick<Sample, "kind" | "text">): string {
  if (kind !== "xml" || text.includes("<Configuration")) return text;
  const usual = ["console", "remote"].flatMap((name) =>
    wrapped(text).includes(`name="${name}"`) ? [] : `<Console name="${name}"/>`,
  );
  const file = wrapped(text).replace("<Configuration>", `$&<Appenders>${usual.join("")}</Appenders>`);
  if (/<Root\b/.test(file)) return file;
  const names = new Set(
    [...file.matchAll(/<(?:Appenders|\/\w+|\w+[^<>]*\/)>\s*<(\w+) name="(\w+)"/g)].flatMap(([, type, name]) =>
      CATEGORIES.get(type) === "appender" ? name : [],
    ),
  );
  const refs = [...names].map((name) => `<AppenderRef ref="${name}"/>`);
  return file.replace("</Configuration>", `<Loggers><Root level="info">${refs.join("")}</Root></Loggers>$&`);
}

export async function problemsOf({ kind, text }: Pick<Sample, "kind" | "text">): Promise<string[]> {
  const name = `sample.${kind}`;
  const isFragment = kind === "xml" && !text.includes("<Configuration");
  const files = isFragment ? [USUAL_APPENDERS, { name, text: wrapped(text) }] : [{ name, text }];
  const { problems } = await describeConfiguration(files, {
    runtime: NEEDS_A_DISK.test(text) ? "node" : "browser",
    baseUrl: "https://example.com/log4j2.xml",
    hasBindings: true,
    lookups: {
      "env:LOGS_URL": "https://logs.example.com/",
      "env:LOGS_KEY": "key",
      "env:LOG_HASH_KEY": "only-for-the-samples",
    },
  });
  return problems.map(({ message }) => message);
}
