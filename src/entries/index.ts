// Logging
export type { FlushReport } from "../api/binding.js";
export { flush, type FlushOptions, shutdown } from "../api/flush.js";
export { getLogger, type GetLoggerOptions, type ModuleReference } from "../api/get-logger.js";
export { getLevel, Level, type LevelInput } from "../api/level.js";
export { defineLevel } from "../api/defined-levels.js";
export type { Logger, LogMethod } from "../api/logger.js";
export { MapMessage, StructuredDataMessage } from "../api/map-message.js";
export { getMarker, type Marker } from "../api/marker.js";
export type { Message } from "../api/message.js";
export { ThreadContext } from "../api/thread-context.js";

// Configuring
export { getProperty, setProperty } from "../api/properties.js";
export type { CompiledConfiguration, FileOptions } from "../config/compiled-configuration.js";
export { configure, type ConfigureOptions } from "../config/configure.js";
export { configureFrom } from "../config/configure-from.js";
export type { ConfigureFromOptions } from "../config/configure-with.js";
export type { ConfigSource, FileSource } from "../config/load/config-file.js";
export { getContext, setLevel } from "../core/contexts/context-factory.js";
export type { LoggerContext, Problem } from "../core/contexts/logger-context.js";

// Plugins
export * from "../appenders/index.js";
export { fetchAppender as httpAppender, indexedDBAppender as indexedDbAppender } from "../appenders/index.js";
export * from "../capture/index.js";
export * from "../config/elements/index.js";
export * from "../files/index.js";
export * from "../filters/index.js";
export * from "../layouts/index.js";
export * from "../messages/index.js";
export * from "../policies/index.js";
export * from "../selectors/index.js";

// Delivery
export { type MessageSource, receiveEvents, type ReceiveOptions } from "../appenders/forwarding/receive-events.js";
export type { FlightRecorderAppender } from "../appenders/flight-recorder/flight-recorder-appender.js";
export type { HistoryQuery } from "../appenders/history/history-query.js";
export type { HistoryAppender } from "../appenders/history/indexed-db-appender.js";
export type { ListAppender } from "../appenders/list-appender.js";
export type { QueueBinding } from "../appenders/remote/cloudflare-queue-appender.js";
export type { RecordingStore } from "../plugins/recording-store.js";
export type { Route, Routes } from "../appenders/routing/routes.js";
export { deliverOnSync } from "../delivery/queues/stored/background-sync.js";
export type { HoldOptions } from "../core/consent/hold.js";
export { holdDelivery, releaseDelivery } from "../delivery/consent/hold-delivery.js";
export { discardQueued } from "../delivery/consent/discard-queued.js";
export { erase, type EraseOptions, type EraseReport } from "../delivery/consent/erase.js";
export type { DeliveringAppender } from "../appenders/delivering/delivering-appender.js";
export type { QueueSpec } from "../delivery/queues/queue.js";
export { type LogRecord, toRecord } from "../layouts/log-record.js";

// Extending
export {
  type FlowKind,
  type LogCall,
  type LoggerContextFactory,
  type LoggerOrigin,
  type LoggerSink,
  type Provider,
  refreshLoggers,
} from "../api/binding.js";
export type { MessageFactory } from "../api/message.js";
export { API_VERSION, registerProvider } from "../api/provider.js";
export { status as statusLogger } from "../api/status.js";
export { setThreadContextMap } from "../api/thread-context.js";
export type { ReadOnlyThreadContextMap, ThreadContextMap } from "../api/thread-context-map.js";
export type { Data, ErrorRecord, Value, Values } from "../api/values/value.js";
export type { ValueLimits } from "../api/values/value-limits.js";
export { loggerConfigArguments, loggerConfigOptions } from "../config/elements/logger-elements.js";
export type {
  Appender,
  AppenderHost,
  AppenderInput,
  AppenderRef,
  DeliveryCounts,
  OnFailure,
} from "../core/appending/appender.js";
export type { Answer, Receipt, ReceiptRequest } from "../core/appending/receipt.js";
export { defineDeliveringAppender } from "../appenders/delivering/define-delivering-appender.js";
export type { Batch, Transport } from "../delivery/sending/transport.js";
export { type KeyValueStore, keyValueQueue } from "../delivery/queues/key-value/key-value-queue.js";
export { callAppender } from "../core/appending/call-appender.js";
export { countLoss } from "../core/safety/losses.js";
export type { AutoContext, Capture, CaptureHost, FileIdentity, Notice } from "../core/hierarchy/configuration.js";
export { notifyCollectors } from "../core/contexts/notify-collectors.js";
export type { ContextSelector, Scope } from "../core/contexts/context-selector.js";
export type { Dispatcher } from "../core/contexts/context-sink.js";
export { beforeFlush, type Filter, type FilterResult, type Resend } from "../core/hierarchy/filter.js";
export type { FlowMessageFactory } from "../core/events/flow.js";
export type { Formatted, Framing, Layout } from "../core/appending/layout.js";
export type { ContextDataInjector, LogEvent, LogEventFactory } from "../core/events/log-event.js";
export { LoggerConfig, type LoggerConfigOptions } from "../core/hierarchy/logger-config.js";
export { acquireManager, type Manager, type ManagerLease } from "../core/appending/manager.js";
export { setContextSelector } from "../core/contexts/set-context-selector.js";
export { matching, matchOptions } from "../filters/match.js";
export { type Pattern, patternOption } from "../layouts/pattern/pattern-option.js";
export type { PatternSelector } from "../layouts/pattern/pattern-selectors.js";
export { templateOption } from "../lookups/template-option.js";
export type { ConsoleStyle, Fetcher } from "../platform.js";
export { bindingOption } from "../plugins/binding-option.js";
export { type Builder, newBuilder } from "../plugins/builder.js";
export type { Arbiter, ConfigurationFactory, Converter, Lookup, RewritePolicy, Trust } from "../plugins/categories.js";
export type { ConfigNode } from "../plugins/config-node.js";
export type { ConfigurationAccess, Template } from "../plugins/configuration-access.js";
export {
  type AnyPlugin,
  definePlugin,
  type Inputs,
  type Outputs,
  type Plugin,
  type PluginDeclaration,
} from "../plugins/define-plugin.js";
export { levelOption } from "../plugins/level-option.js";
export {
  attributeOption,
  booleanOption,
  choiceOption,
  codeOption,
  type Defaulted,
  elementOption,
  elementsOption,
  nameOption,
  type Option,
  type OptionKind,
  required,
  stringOption,
} from "../plugins/option.js";
export { countOption, durationOption, numberOption, sizeOption } from "../plugins/quantity-options.js";
export { regexOption } from "../plugins/regex-option.js";
export {
  appenderOption,
  appenderRefsOption,
  configurationOption,
  nodeOption,
  type Pair,
  type PairsInput,
  pairsOption,
  valueFor,
  valueOption,
} from "../plugins/structure-options.js";
export { urlOption } from "../plugins/url-option.js";
export { runInContext } from "../selectors/basic-selector.js";
