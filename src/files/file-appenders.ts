import type { Appender } from "../core/appending/appender.js";
import type { Layout } from "../core/appending/layout.js";
import { acquireManager, type ManagerLease } from "../core/appending/manager.js";
import { keptRecord } from "../delivery/batches/chunk.js";
import { messageLines } from "../layouts/message-lines.js";
import { definePlugin, type Outputs } from "../plugins/define-plugin.js";
import {
  attributeOption,
  booleanOption,
  elementOption,
  elementsOption,
  required,
  stringOption,
} from "../plugins/option.js";
import { sizeOption } from "../plugins/quantity-options.js";
import { configurationOption } from "../plugins/structure-options.js";
import { FileManager } from "./file-manager.js";
import { Confinement, pathOption } from "./paths.js";
import type { RolloverStrategy, TriggeringPolicy } from "../plugins/rolling-plugins.js";
import { buildRolling } from "./rolling/build-rolling.js";
import type { Rolling } from "./rolling/rolling.js";

function parsePermissions(text: string): number {
  if (!/^([r-][w-][x-]){3}$/.test(text.trim())) throw new Error(`"${text}" is not of the form rw-r-----`);
  return parseInt(text.trim().replace(/\w/g, "1").replaceAll("-", "0"), 2);
}

const common = {
  /** Without one: the message, any error, and a line end. */
  layout: elementOption<Layout>("layout"),
  /** With false, the file is emptied when this process first opens it. */
  append: booleanOption(true),
  /** Whether each event is written within its call. Otherwise it waits for a full buffer, a second, a flush or the exit. */
  immediateFlush: booleanOption(true),
  /** With false there is no buffer, whatever `immediateFlush` says. */
  bufferedIo: booleanOption(true),
  /** Of the buffer. */
  bufferSize: sizeOption("8KB"),
  /** Makes the file with its first event, and not at the start. */
  createOnDemand: booleanOption(false),
  /** Such as `rw-r-----`. */
  filePermissions: attributeOption("string", parsePermissions),
  configuration: configurationOption(),
};

const fileOptions = {
  /** The file's path. Its folders are made. */
  fileName: required(pathOption()),
  ...common,
};

const rollingOptions = {
  /** The file that is written. Without it, events go straight to the names of the pattern. */
  fileName: pathOption(),
  /** The archives' path, with `%d{…}` for the date and `%i` for an index. Ending in `.gz` or `.zip`, they are compressed. */
  filePattern: { ...required(stringOption()), keepsMarks: true },
  /** When to roll over. */
  policies: elementsOption<TriggeringPolicy>("triggeringPolicy"),
  /** Without one, DefaultRolloverStrategy. */
  strategy: elementOption<RolloverStrategy>("rolloverStrategy"),
  ...common,
};

const large = {
  /** Of the buffer. */
  bufferSize: sizeOption("256KB"),
};

const WRITTEN = { outcome: "delivered" } as const;

function appenderOf(
  options: Outputs<typeof common> & { readonly fileName?: string },
  key: string,
  rolling?: Rolling,
): Appender {
  const { fileName: path, layout = messageLines, filePermissions: mode } = options;
  const bufferSize = options.bufferedIo && !options.immediateFlush ? options.bufferSize : 0;
  const settings = {
    path,
    framing: layout,
    isEmptied: !options.append,
    mode,
    rolling,
    confinement: new Confinement(options.configuration),
  };
  let lease: ManagerLease<FileManager> | undefined;
  let leave: (() => void) | undefined;
  return {
    layout,
    start() {
      // The number keeps out the managers of releases whose settings differ.
      lease = acquireManager(`file 2 ${key}`, () => new FileManager());
      leave = lease.manager.use(settings);
      if (!options.createOnDemand) lease.manager.open();
    },
    append(event, _, receiptRequest) {
      if (!lease) throw new Error("it is not part of a configuration");
      // Whoever awaits a receipt must know of a failure.
      lease.manager.write(keptRecord(layout.format(event)), receiptRequest ? 0 : bufferSize, event);
      receiptRequest?.answer(WRITTEN);
    },
    flush: () => lease?.manager.flush(),
    stop(timeoutMs) {
      const held = lease;
      lease = undefined;
      if (held) leave?.();
      return held?.release(timeoutMs);
    },
  };
}

const createPlain = (options: Outputs<typeof fileOptions>): Appender => appenderOf(options, options.fileName);

const createRolling = (options: Outputs<typeof rollingOptions>): Appender =>
  appenderOf(options, options.fileName ?? options.filePattern, buildRolling(options));

/** Writes events to a file, on Deno, Node and Bun. */
export const fileAppender = definePlugin({
  name: "File",
  category: "appender",
  options: fileOptions,
  create: createPlain,
});

/** File, with a larger buffer. */
export const randomAccessFileAppender = definePlugin({
  name: "RandomAccessFile",
  category: "appender",
  options: { ...fileOptions, ...large },
  create: createPlain,
});

/** Writes events to a file, and moves it to an archive when its policy says so. */
export const rollingFileAppender = definePlugin({
  name: "RollingFile",
  category: "appender",
  options: rollingOptions,
  create: createRolling,
});

/** RollingFile, with a larger buffer. */
export const rollingRandomAccessFileAppender = definePlugin({
  name: "RollingRandomAccessFile",
  category: "appender",
  options: { ...rollingOptions, ...large },
  create: createRolling,
});
