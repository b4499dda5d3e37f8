import type { ConfigNode } from "../../plugins/config-node.js";
import { fold } from "../build/names.js";

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(" ").map(fold));

/** Log4j's elements that need a JVM or a socket, or that would run code which a file names. */
const JAVA_ONLY_ELEMENTS = setOf(
  "ScriptCondition PosixViewAttribute MemoryMappedFile OutputStream JDBC JPA JMS JMSQueue " +
    "JMSTopic NoSql Cassandra Flume Kafka JeroMQ SMTP Socket Syslog Servlet SSL Script ScriptFile ScriptRef Scripts " +
    "ScriptFilter ScriptArbiter ClassArbiter SpringProfile ScriptPatternSelector ScriptAppenderSelector " +
    "SerializedLayout xi:include AsyncWaitStrategyFactory LinkedTransferQueue ArrayBlockingQueue " +
    "DisruptorBlockingQueue JCToolsBlockingQueue",
);

/** Log4j's elements that could work here, and are not provided. */
const ABSENT_ELEMENTS = setOf(
  "JsonTemplateLayout GelfLayout XmlLayout YamlLayout HtmlLayout CsvLogEventLayout CsvParameterLayout " +
    "Rfc5424Layout SyslogLayout MutableThreadContextMapFilter",
);

/** Why an element that Log4j knows is skipped here. Undefined for any other. */
export function explainAbsence({ name: element }: ConfigNode, parent: string, wayOut: string): string | undefined {
  const instead = parent === "Appenders" ? ", or use <Console>, <File> or <Fetch>" : "";
  if (JAVA_ONLY_ELEMENTS.has(fold(element))) return `<${element}> is Java-only, and is skipped. Remove it${instead}`;
  if (parent === "Appenders" && !wayOut.startsWith("Did you") && fold(element) !== "appender")
    return `unknown element <${element}>. If it is a Java plugin, it cannot run here. Remove it${instead}`;
  return ABSENT_ELEMENTS.has(fold(element))
    ? `Log4j's <${element}> is not provided, and is skipped. ${wayOut}`
    : undefined;
}
