import { createReadStream, statSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { parseArgs } from "node:util";
import { asUtf8, changeLines } from "./symbolicate/lines.js";
import { openMaps, warn } from "./symbolicate/open-maps.js";

const HELP = `Usage: logferry symbolicate --maps DIR [FILE...]

Reads NDJSON from the files, or from standard input, and writes it with each stack mapped to its source. A frame with no
map stays as it is, and so does a line that is not JSON or is longer than 16 MB.

  --maps DIR   The folder that has the build's source maps, at any depth
  -h, --help   Print this`;

const OPTIONS = { maps: { type: "string" }, help: { type: "boolean", short: "h" } } as const;
const MAX_LINE_BYTES = 16 * 2 ** 20;
const MAX_WARNINGS = 10;

export async function symbolicate(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  if (!values.maps) throw new Error(`symbolicate needs --maps.\n\n${HELP}`);
  const files = positionals.length ? positionals : ["-"];
  const missing = files.find(
    (file) => file !== "-" && statSync(file, { throwIfNoEntry: false })?.isDirectory() !== false,
  );
  if (missing !== undefined) throw new Error(`there is no file "${missing}"`);
  const symbolicator = await openMaps(values.maps, false);
  let warnings = 0;

  async function* mapped(): AsyncIterable<Buffer> {
    for (const file of files) {
      const complain = (number: number, cause: string): void => {
        if (++warnings <= MAX_WARNINGS)
          warn(`${file === "-" ? "standard input" : file}:${number}: ${cause}, and stays as it is`);
      };
      const change = (line: Buffer, number: number): Buffer => {
        const text = line.toString();
        try {
          const result = text.trim() ? symbolicator.json(text) : text;
          return result === text ? line : Buffer.from(result);
        } catch (thrown) {
          complain(
            number,
            thrown instanceof SyntaxError ? "this line is not JSON" : `this line cannot be mapped (${String(thrown)})`,
          );
          return line;
        }
      };
      yield* changeLines(
        asUtf8(file === "-" ? process.stdin : createReadStream(file)),
        MAX_LINE_BYTES,
        change,
        (number) => {
          complain(number, "this line is longer than 16 MB");
        },
      );
    }
  }

  await pipeline(mapped, process.stdout, { end: false });
  if (warnings > MAX_WARNINGS) warn(`${warnings - MAX_WARNINGS} more lines stay as they are`);
  const { counts } = symbolicator;
  if (counts.unmapped && !counts.mapped)
    warn(`no frame has a map in ${values.maps}. Give the maps of the build that logged`);
  return 0;
}
