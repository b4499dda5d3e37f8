// Compiled by logferry from "lookups.xml". Edit that file, and not this one.
import { fixed, fromElements, preparedAppenderRef, preparedConfiguration, preparedConsole, preparedLogger } from "logferry/compiled";
import { patternLayout } from "logferry";
import { withLookups } from "logferry/compiled/lookups";

export default fixed({
  hash: "0f1bk9p0ws6xvp",
  build: fromElements("lookups.xml", {
    plugin: preparedConfiguration,
    given: {
      appenders: [
        {
          plugin: preparedConsole,
          line: 3,
          column: 14,
          given: {
            name: "out",
            layout: {
              plugin: patternLayout,
              line: 3,
              column: 34,
              given: { pattern: { text: "${pattern}", line: 3, column: 49 } },
            },
          },
        },
      ],
      loggers: [
        {
          plugin: preparedLogger,
          line: 4,
          column: 12,
          given: {
            level: "debug",
            appenders: [{ plugin: preparedAppenderRef, line: 4, column: 32, given: { ref: "out" } }],
          },
        },
      ],
    },
  }, withLookups([["pattern", "${sys:word} %m%n"]], [])),
});
