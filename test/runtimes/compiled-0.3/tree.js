// Compiled by logferry from "tree.xml". Edit that file, and not this one.
import { followXml } from "logferry/compiled/follow";
import { appenderRef, consoleAppender, patternLayout, property, root, systemPropertyArbiter } from "logferry";
import { fromTree } from "logferry/compiled/tree";

export default followXml({
  hash: "1g5ihb107e4qks",
  url: "missing.xml",
  plugins: [property, systemPropertyArbiter, consoleAppender, patternLayout, root, appenderRef],
  build: fromTree("tree.xml", {
    name: "Configuration",
    line: 1,
    column: 1,
    children: [
      {
        name: "Properties",
        line: 2,
        column: 3,
        children: [
          {
            name: "Property",
            line: 2,
            column: 15,
            value: "${sys:word} %m%n",
            attributes: { name: "pattern" },
            positions: { name: { line: 2, column: 25 } },
          },
        ],
      },
      {
        name: "Appenders",
        line: 3,
        column: 3,
        children: [
          {
            name: "SystemPropertyArbiter",
            line: 3,
            column: 14,
            attributes: { propertyName: "word" },
            positions: { propertyName: { line: 3, column: 37 } },
            children: [
              {
                name: "Console",
                line: 3,
                column: 57,
                attributes: { name: "out" },
                positions: { name: { line: 3, column: 66 } },
                children: [
                  {
                    name: "PatternLayout",
                    line: 3,
                    column: 77,
                    attributes: { pattern: "${pattern}" },
                    positions: { pattern: { line: 3, column: 92 } },
                  },
                ],
              },
            ],
          },
        ],
      },
      {
        name: "Loggers",
        line: 4,
        column: 3,
        children: [
          {
            name: "Root",
            line: 4,
            column: 12,
            attributes: { level: "debug" },
            positions: { level: { line: 4, column: 18 } },
            children: [
              {
                name: "AppenderRef",
                line: 4,
                column: 32,
                attributes: { ref: "out" },
                positions: { ref: { line: 4, column: 45 } },
              },
            ],
          },
        ],
      },
    ],
  }, [property, systemPropertyArbiter, consoleAppender, patternLayout, root, appenderRef]),
});
