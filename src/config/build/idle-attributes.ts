import { isProcess } from "../../platform.js";
import { fold } from "./names.js";

const OF_FILES = "locking advertise advertiseUri fileOwner fileGroup";
const OF_STRATEGIES = "stopCustomActionsOnError tempCompressedFilePattern";
const ON_DISK = {
  file: OF_FILES,
  randomaccessfile: OF_FILES,
  rollingfile: OF_FILES,
  rollingrandomaccessfile: OF_FILES,
  defaultrolloverstrategy: OF_STRATEGIES,
  directwriterolloverstrategy: OF_STRATEGIES,
  timebasedtriggeringpolicy: "maxRandomDelay",
  delete: "followLinks",
};

/** Log4j's attributes that tune something which does not exist here. They are accepted, and do nothing. */
const IDLE_ATTRIBUTES = new Map(
  Object.entries({
    configuration: "name strict schema packages dest verbose advertiser shutdownHook shutdownTimeout $schema",
    console: "follow direct immediateFlush bufferedIo bufferSize",
    patternlayout: "charset noConsoleNoAnsi",
    markerpatternselector: "noConsoleNoAnsi",
    levelpatternselector: "noConsoleNoAnsi",
    ...(isProcess && ON_DISK),
    jsonlayout: "charset",
    fetch: "connectTimeoutMillis verifyHostname",
    async: "blocking errorRef includeLocation shutdownTimeout",
    denyallfilter: "onMatch onMismatch",
    idlepurgepolicy: "checkInterval",
  }).map(([element, names]) => [element, names.split(" ")]),
);

export function idleAttributesOf(element: string): readonly string[] {
  return IDLE_ATTRIBUTES.get(fold(element)) ?? [];
}

export function isIdleAttribute(element: string, attribute: string): boolean {
  return idleAttributesOf(element).map(fold).includes(fold(attribute));
}
