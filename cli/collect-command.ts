import { createServer } from "node:http";
import { parseArgs } from "node:util";
import { createCollector } from "./collector.js";
import { listen, parseOrigin, parseSize } from "./listening.js";
import { openMaps } from "./symbolicate/open-maps.js";
import { formatRecord, printable } from "./terminal.js";

const HELP = `Usage: logferry collect [options]

Receives logs for development, and prints each event once. It takes NDJSON, and OTLP in JSON or protobuf, plain or gzipped,
on any path. Events go to standard output, and everything else to standard error.

  --port NUMBER     The default is 4318. With 0, any that is free
  --host ADDRESS    The default is 127.0.0.1, which only this machine can reach
  --origin ORIGIN   Take browsers' requests from that origin alone. May be repeated. The default is any
  --max-body SIZE   The limit on a request's body, both as sent and inflated. The default is 5MB
  --maps DIR        Map stacks to their sources, with the source maps in that folder
  --json            Print NDJSON
  -h, --help        Print this`;

const OPTIONS = {
  port: { type: "string", default: "4318" },
  host: { type: "string", default: "127.0.0.1" },
  origin: { type: "string", multiple: true },
  "max-body": { type: "string" },
  maps: { type: "string" },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

/** Resolves once it listens. The server then keeps the process alive. */
export async function collect(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: OPTIONS });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const { port, host, json, "max-body": maxBody } = values;
  const symbolicator = values.maps === undefined ? undefined : await openMaps(values.maps, true);
  const collector = createCollector({
    maxBodyBytes: parseSize(maxBody),
    origins: values.origin?.map(parseOrigin),
    onEvent(received) {
      const record = symbolicator?.record(received) ?? received;
      process.stdout.write(`${json ? printable(JSON.stringify(record)) : formatRecord(record)}\n`);
    },
    onRefusal(status, reason) {
      console.error("%s", printable(`Refused a request with ${status}: ${reason}`));
    },
  });
  const server = createServer((request, response) => void collector(request, response));
  console.error(`Collecting at ${await listen(server, port, host)}/logs and /v1/logs. Press Ctrl+C to stop.`);
  return 0;
}
