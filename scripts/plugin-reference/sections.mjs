// The page's order, and the words that belong to no one plugin.

export const INTRODUCTION = `
# Plugin reference

\`npm run reference\` generates this page from the plugins' declarations and doc comments. An element in a file and its
function in code take the same options. Options in **bold** are required. Other names in brackets are for files alone.

| Type | Written as |
| --- | --- |
| duration | Milliseconds, or with a unit: \`500ms\`, \`5s\`, \`10m\`, \`2h\`, \`7d\` |
| size | Bytes, or with a unit: \`64KB\`, \`20MB\`. A kilobyte is 1,024 bytes |
| level | A level's name, or in code a \`Level\` |
| appender | An appender's name, or in code the appender |
| pattern | A [pattern](patterns.md) |
| template | Text whose [lookups](configuration.md#lookups) run for each event |
| An element | A child element, or in code what its function returns. … means any number, in code a list |
| \`<AppenderRef>\` … | In code, a list of appenders, or of \`{ ref, level, filter }\` |
| \`<KeyValuePair>\` …, \`<Property>\` … | In code, an object, in which a list repeats a key |
`;

const SETTING = "A [setting](configuration.md#settings) names one of these, or code passes it by value.";

/** `form` says how its plugins are listed. `common` has the options that `definePlugin` adds to each of them. */
export const SECTIONS = [
  {
    title: "The configuration",
    categories: ["configuration", "capture", "autoContext", "limits", "customLevel", "property", "keyValuePair"],
    text: "See [Configuration](configuration.md), [Capture](capture.md) and [Values](values.md).",
  },
  { title: "Loggers", categories: ["logger", "appenderRef"], text: "See [Logging](logging.md#loggers)." },
  {
    title: "Appenders",
    categories: ["appender"],
    text: "See [Appenders](appenders.md) and [Delivery](delivery.md). Every appender has these options besides its own:",
    common: {
      name: "What references and `getAppender` call it. A file must give it.",
      filter: "An event that it denies is kept from this appender.",
      ignoreExceptions:
        "With false, a failure is thrown to the code that logged. Either way the event counts as dropped.",
    },
  },
  { title: "Queues", categories: ["queue"], text: "See [Delivery](delivery.md#queues)." },
  {
    title: "Parts of appenders",
    categories: ["failovers", "routes", "route", "purgePolicy", "recordingStore"],
    text: "See [Appenders](appenders.md).",
  },
  {
    title: "Parts of rolling files",
    categories: ["triggeringPolicy", "rolloverStrategy", "rolloverAction", "pathCondition", "pathSorter"],
    text: "See [Files](files.md).",
  },
  {
    title: "Rewrite policies",
    categories: ["rewritePolicy", "secretHash"],
    text: "See [Rewrite](appenders.md#rewrite) and [Redaction](redaction.md).",
  },
  { title: "Standard filters", categories: ["filter"], text: "See [Filters](filters.md)." },
  { title: "Layouts", categories: ["layout"], text: "See [Patterns](patterns.md) and [OTLP](otlp.md)." },
  {
    title: "Parts of PatternLayout",
    categories: ["patternSelector", "patternMatch", "replace"],
    text: "See [Patterns](patterns.md#a-pattern-for-each-event).",
  },
  {
    title: "Pattern converters",
    categories: ["converter"],
    form: "converters",
    text: "See [Patterns](patterns.md). Options follow the key in braces, in this order.",
  },
  { title: "Lookups", categories: ["lookup"], form: "table", text: "See [Configuration](configuration.md#lookups)." },
  { title: "Arbiters", categories: ["arbiter"], text: "See [Configuration](configuration.md#arbiters)." },
  {
    title: "Configuration factories",
    categories: ["configurationFactory"],
    form: "table",
    text: "See [Configuration](configuration.md#formats).",
  },
  { title: "Context selectors", categories: ["contextSelector"], form: "settings", text: SETTING },
  { title: "Message factories", categories: ["messageFactory", "flowMessageFactory"], form: "settings", text: SETTING },
  { title: "ThreadContext maps", categories: ["threadContextMap"], form: "settings", text: SETTING },
];
