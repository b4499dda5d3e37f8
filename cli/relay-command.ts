import { createServer } from "node:http";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { configureFrom, shutdown } from "logferry";
import { createRelay, type RelayOptions, toNodeListener } from "logferry/relay";
import { listen, parseOrigin, parseSize } from "./listening.js";
import { pluginsIn } from "./plugins-in.js";
import { openMaps } from "./symbolicate/open-maps.js";

const HELP = `Usage: logferry relay --config FILE [options]

Takes pages' logs on any path, and passes them through that configuration. It answers 2xx only when the back ends have them.

  --config FILE        A path or a URL. May be repeated, to merge several
  --port NUMBER        The default is 4318. With 0, any that is free
  --host ADDRESS       The default is 127.0.0.1, which only this machine can reach
  --origin ORIGIN      An origin, besides the relay's own, whose pages may send, or * for any. May be repeated
  --max-body SIZE      The limit on a body, both as sent and inflated. The default is 2MB
  --max-records COUNT  The limit on the records in one body. The default is 1000
  --max-rate COUNT     The limit on one client's requests in a minute. The default is 6000
  --allow-folder DIR   A folder in which a configuration from a URL may write and delete. May be repeated
  --authorize MODULE   Run that module, and ask its default export about each request
  --plugins MODULE     Run that module, and use the plugins that it exports. May be repeated
  --maps DIR           Map stacks to their sources, with the source maps in that folder
  -h, --help           Print this`;

const OPTIONS = {
  config: { type: "string", multiple: true },
  port: { type: "string", default: "4318" },
  host: { type: "string", default: "127.0.0.1" },
  origin: { type: "string", multiple: true },
  "max-body": { type: "string" },
  "max-records": { type: "string" },
  "max-rate": { type: "string" },
  "allow-folder": { type: "string", multiple: true },
  authorize: { type: "string" },
  plugins: { type: "string", multiple: true },
  maps: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

const IDLE_POLL_MS = 100;

function parseCount(option: string, text: string | undefined): number | undefined {
  if (text !== undefined && !(Number(text) >= 1)) throw new Error(`--${option} "${text}" is not a number from 1 up`);
  return text === undefined ? text : Number(text);
}

async function hookIn(path: string): Promise<RelayOptions["authorize"]> {
  const { default: hook } = (await import(pathToFileURL(path).href)) as { default?: unknown };
  if (typeof hook !== "function") throw new Error(`--authorize ${path}: its default export is not a function`);
  return hook as RelayOptions["authorize"];
}

/** Resolves once it listens. The server then keeps the process alive. */
export async function relay(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: OPTIONS });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  if (!values.config) throw new Error(`relay needs --config.\n\n${HELP}`);
  const symbolicator = values.maps === undefined ? undefined : await openMaps(values.maps, true);
  const handler = createRelay({
    origins: values.origin?.map((origin) => (origin === "*" ? origin : parseOrigin(origin))),
    maxBodyBytes: parseSize(values["max-body"]),
    maxRecords: parseCount("max-records", values["max-records"]),
    maxRequestsPerMinute: parseCount("max-rate", values["max-rate"]),
    authorize: values.authorize === undefined ? undefined : await hookIn(values.authorize),
    transform: symbolicator && ((record) => symbolicator.record(record)),
  });
  const files = values.config.map((file) => (/^(https?|file):/.test(file) ? file : pathToFileURL(resolve(file))));
  const plugins = (await Promise.all(values.plugins?.map(pluginsIn) ?? [])).flat();
  // The library has printed the problems.
  await configureFrom(files, { plugins, allowedFolders: values["allow-folder"], onError: "throw" }).catch(
    (cause: unknown) => {
      throw new Error("the relay is not started, since its configuration has problems", { cause });
    },
  );
  const server = createServer(toNodeListener(handler));
  const origin = await listen(server, values.port, values.host);
  for (const signal of ["SIGINT", "SIGTERM"]) {
    // Requests that are under way get their answers.
    process.once(signal, () => {
      server.close(() => void shutdown());
      setInterval(() => {
        server.closeIdleConnections();
      }, IDLE_POLL_MS).unref();
    });
  }
  console.error(`Relaying from ${origin}/logs. Press Ctrl+C to stop.`);
  return 0;
}
