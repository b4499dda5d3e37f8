export { createRelay, type Relay, toNodeListener } from "../server/relay/create-relay.js";
export { readOtlp } from "../server/relay/read-otlp.js";
export type { RelayOptions } from "../server/relay/relay-options.js";
export { type ReceiptOptions, withReceipt } from "../server/receipts/with-receipt.js";
