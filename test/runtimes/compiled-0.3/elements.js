// Compiled by logferry from "elements.xml". Edit that file, and not this one.
import {
  fixed,
  fromElements,
  preparedAppenderRef,
  preparedConfiguration,
  preparedConsole,
  preparedFetch,
  preparedIndexedDbQueue,
  preparedLogger,
  withRelease,
} from "logferry/compiled";
import { thresholdFilter } from "logferry";

export default withRelease("1", fixed({
  hash: "0q2a7uc0kxrycv",
  build: fromElements("elements.xml", {
    plugin: preparedConfiguration,
    given: {
      appenders: [
        { plugin: preparedConsole, line: 4, column: 5, given: { name: "out" } },
        {
          plugin: preparedFetch,
          line: 5,
          column: 5,
          given: {
            name: "remote",
            queue: { plugin: preparedIndexedDbQueue, line: 5, column: 72, given: { maxSize: 1048576 } },
            batchDelay: 2000,
            url: { text: "http://127.0.0.1:1/logs", line: 5, column: 26 },
          },
        },
      ],
      loggers: [
        { plugin: preparedLogger, line: 8, column: 5, given: { name: "shop", level: "debug" } },
        {
          plugin: preparedLogger,
          line: 9,
          column: 5,
          given: {
            name: "audit",
            appenders: [{ plugin: preparedAppenderRef, line: 9, column: 26, given: { ref: "remote", level: "error" } }],
          },
        },
        {
          plugin: preparedLogger,
          line: 10,
          column: 5,
          given: {
            level: "info",
            appenders: [{ plugin: preparedAppenderRef, line: 10, column: 24, given: { ref: "out" } }],
          },
        },
      ],
      filter: { plugin: thresholdFilter, line: 2, column: 3, given: { level: "debug" } },
      status: "warn",
      monitorMs: 60000,
    },
  }),
}));
