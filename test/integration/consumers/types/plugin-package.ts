// A package of plugins publishes declarations, so whatever it infers from ours must have a name that it can import.
import * as logferry from "logferry";

export const relayAppender = logferry.definePlugin({
  name: "Relay",
  category: "appender",
  options: {
    url: logferry.required(logferry.urlOption()),
    maxSize: logferry.sizeOption("1KB"),
    pairs: logferry.pairsOption(),
    key: logferry.templateOption(),
    configuration: logferry.configurationOption(),
  },
  create: () => ({ append() {} }),
});

export const queue = logferry.indexedDbQueue();
export const recording = logferry.indexedDbRecording();
export const routes = logferry.routes({ pattern: "key", routes: [logferry.route({ ref: logferry.nullAppender() })] });
export const builder = logferry.newBuilder(logferry.fetchAppender);
