import { expect, test } from "../support/fixtures.js";
import { load, pageWith, partsFetched, ready, SCRIPTS } from "./support.js";

const PRODUCTION = `<Configuration>
  <Capture/><AutoContext/><RedactionPolicy/>
  <Appenders>
    <Fetch name="remote" url="/logs">
      <Property name="X-Key" value="a"/><BurstFilter level="\${sys:burst:-warn}"/><IndexedDbQueue/>
    </Fetch>
  </Appenders>
  <Loggers><Root level="info"><AppenderRef ref="remote"/></Root></Loggers>
</Configuration>`;

test("the parts are few, so no module that several of them share has a file to itself", () => {
  expect(SCRIPTS.length).toBeLessThanOrEqual(29);
});

test("a usual production file fetches no patterns, layouts or other appenders", async ({ context, server }) => {
  Object.assign(server.files, { "/": pageWith('Logferry.getLogger().info("hello")'), "/log4j2.xml": PRODUCTION });
  expect(await ready(await load(context, server.origin))).toEqual([]);
  await expect.poll(() => server.messages).toEqual(["hello"]);
  expect(partsFetched(server).join(" ")).toBe(
    "capture core delivery filters lookups redaction secrets stored text xml",
  );
});
