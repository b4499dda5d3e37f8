// Serves the page and the built library on loopback, and relays what is posted to /logs to a collector at /back-end.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { configure, fetchAppender } from "logferry";
import { createCollector } from "logferry/collector";
import { createRelay, toNodeListener } from "logferry/relay";

const SHOWN = 100;
const TYPES = {
  css: "text/css",
  html: "text/html; charset=utf-8",
  js: "text/javascript",
  map: "application/json",
  svg: "image/svg+xml",
  webmanifest: "application/manifest+json",
  xml: "application/xml",
};

async function serveFile(path, response) {
  const [, inDist, name = "index.html", extension = "html"] = /^\/(dist\/)?(\w[\w.-]*\.(\w+))?$/.exec(path) ?? [
    0,
    "",
    "-",
  ];
  const file = new URL(inDist ? `../../dist/${name}` : `public/${name}`, import.meta.url);
  const content = await readFile(file).catch(() => undefined);
  if (!content) response.writeHead(404).end("Not found");
  else
    response
      .writeHead(200, { "content-type": TYPES[extension] ?? "text/plain", "cache-control": "no-cache" })
      .end(content);
}

export async function startServer({ port, onEvent }) {
  const state = { isCut: false, count: 0, latest: [] };
  const collect = createCollector({
    onEvent(event) {
      state.count++;
      state.latest = [{ ...event, arrivedAt: Date.now() }, ...state.latest].slice(0, SHOWN);
      onEvent(event);
    },
  });

  // The relay has a context of its own, since this program also logs to it.
  const scope = import.meta.url;
  const relay = toNodeListener(createRelay({ scope }));

  async function answer(request, response) {
    const path = request.url.split("?")[0];
    if (path.startsWith("/demo/")) {
      if (request.method === "POST") state.isCut = path === "/demo/cut";
      response
        .writeHead(200, { "content-type": "application/json", "cache-control": "no-store" })
        .end(JSON.stringify(state));
    } else if (state.isCut && (path === "/logs" || path === "/log4j2.xml")) request.socket.destroy();
    else if (path === "/logs") relay(request, response);
    else if (path === "/back-end") await collect(request, response);
    else await serveFile(path, response);
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error) => response.writeHead(500).end(error.message));
  });
  await new Promise((resolve, reject) => server.on("error", reject).listen(port, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${server.address().port}/`;
  configure({ scope, root: { level: "all", appenders: [fetchAppender({ url: `${url}back-end` })] } });
  return {
    url,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
