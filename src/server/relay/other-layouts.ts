// Puts the records of other layouts in JsonLinesLayout's shape. Their members' types are checked after that.
import { pairsToText, type Values } from "../../api/values/value.js";
import { ECS_FIELDS } from "../../layouts/elastic/ecs-layout.js";
import { isObject, type Json, listOf, MAX_DEPTH, valueOf } from "./json-values.js";

function errorOfThrown(thrown: unknown, depth = 0): Json | undefined {
  if (!isObject(thrown) || depth > MAX_DEPTH) return undefined;
  const { name, message, cause, extendedStackTrace: trace } = thrown;
  const frames = listOf(trace)
    ?.filter(isObject)
    .map(({ method, file, line }) => `    at ${[method].join()} (${[file, line].join(":")})`);
  return { name, message, stack: frames?.join("\n") ?? trace, cause: errorOfThrown(cause, depth + 1) };
}

function fromJsonLayout({ instant, timeMillis, message, marker, contextMap, ...rest }: Json): Json {
  const { epochSecond, nanoOfSecond } = Object(instant) as Json;
  const pairs = listOf(contextMap)?.filter(isObject);
  const fields = isObject(message) ? (valueOf(message) as Values) : undefined;
  return {
    ...rest,
    time:
      timeMillis ??
      (typeof epochSecond === "number" ? epochSecond * 1000 + (Number(nanoOfSecond) || 0) / 1e6 : undefined),
    logger: rest.loggerName,
    message: fields ? pairsToText(fields) : message,
    fields: fields ?? rest.fields,
    marker: isObject(marker) ? marker.name : marker,
    context: pairs ? Object.fromEntries(pairs.map(({ key, value }) => [[key].join(), value])) : contextMap,
    error: errorOfThrown(rest.thrown),
    realm: rest.thread,
  };
}

function fromEcs(document: Json): Json {
  const { message, labels, tags, logferry, "error.type": name } = document;
  const { fields, extra } = Object(logferry) as Json;
  const known = [...ECS_FIELDS].flatMap(([key, field]) => (field in document ? [[key, document[field]] as const] : []));
  return {
    id: document["event.id"],
    time: document["@timestamp"],
    level: document["log.level"],
    logger: document["log.logger"],
    realm: document["process.thread.name"],
    context: { ...(isObject(labels) && labels), ...Object.fromEntries(known) },
    contextStack: tags,
    error: name && { name, message: document["error.message"] ?? "", stack: document["error.stack_trace"] },
    ...{ message, fields, extra },
  };
}

export const inOwnShape = (item: Json): Json =>
  "loggerName" in item ? fromJsonLayout(item) : "ecs.version" in item ? fromEcs(item) : item;
