import { configure, fetchAppender, getLogger } from "logferry";
import { afterEach, beforeEach } from "vitest";
import { TestServer } from "../../support/test-server.js";
import { isolateLogging } from "./set-up.js";

export let server: TestServer;

/** Call it at the top of a test file: each test gets a collector of its own in `server`. */
export function withCollector() {
  beforeEach(async () => {
    server = await TestServer.start();
  });
  afterEach(() => server.close());
  isolateLogging();
}

export function configureFetch(options = {}) {
  const remote = fetchAppender({ name: "remote", url: `${server.origin}/logs`, ...options });
  configure({ root: { level: "info", appenders: [remote] } });
  return remote;
}

export const numbered = (count: number) => Array.from({ length: count }, (_, at) => `event ${at}`);

export function log(count: number, fields?: object) {
  for (const message of numbered(count)) getLogger("app").info(message, fields);
}
