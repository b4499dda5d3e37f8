import {
  configurationOption,
  definePlugin,
  elementsOption,
  nameOption,
  nodeOption,
  required,
  toRecord,
  valueOption,
} from "logferry";

const PARTS = ["id", "time", "level", "logger", "message", "marker"];

export interface Column {
  readonly part: string;
  readonly title: string;
  readonly line?: number;
}

/** `<Column part="level">Severity</Column>`: a child element, in a category of its own. */
export const column = definePlugin({
  name: "Column",
  category: "column",
  options: {
    part: required(nameOption()),
    title: valueOption(),
    node: nodeOption(),
    configuration: configurationOption(),
  },
  create({ part, title, node, configuration }): Column {
    if (!PARTS.includes(part)) configuration.report(`"${part}" will be empty. Use one of ${PARTS.join(", ")}`);
    return { part, title: title ?? part, line: node?.line };
  },
});

const row = (cells: unknown[]) => `${cells.map((cell = "") => `"${String(cell).replaceAll('"', '""')}"`).join(",")}\n`;

/** Comma-separated values, with a row of titles at the start of each stream or request. */
export const csvLayout = definePlugin({
  name: "CsvLayout",
  category: "layout",
  options: { columns: required(elementsOption<Column>("column")) },
  create: ({ columns }) => ({
    columns,
    contentType: "text/csv",
    header: row(columns.map(({ title }) => title)),
    format(event) {
      const record: Record<string, unknown> = { ...toRecord(event) };
      return row(columns.map(({ part }) => record[part]));
    },
    // Its back end answers 200 with "skipped 2" for rows that it could not store.
    readAnswer({ body = "" }) {
      const [, count] = /^skipped (\d+)/.exec(body) ?? [];
      return count ? { refused: Number(count), reason: "rows were skipped" } : undefined;
    },
  }),
});

/** Bytes: the length of the message in four, then the message in UTF-8. */
export const framedLayout = definePlugin({
  name: "FramedLayout",
  category: "layout",
  create: () => ({
    contentType: "application/octet-stream",
    format({ message }) {
      const text = new TextEncoder().encode(message);
      const bytes = new Uint8Array(4 + text.length);
      new DataView(bytes.buffer).setUint32(0, text.length);
      bytes.set(text, 4);
      return bytes;
    },
  }),
});
