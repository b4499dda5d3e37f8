import type { Message } from "./message.js";
import { snapshotEntries } from "./values/snapshot.js";
import { pairsToText } from "./values/value.js";

/** A message made of named values. They are also the event's fields. */
export class MapMessage implements Message {
  readonly #entries: Map<string, unknown>;

  constructor(data: object = {}) {
    this.#entries = new Map(data instanceof Map ? (data as Map<string, unknown>) : Object.entries(data));
  }

  get fields(): Record<string, unknown> {
    return Object.fromEntries(this.#entries);
  }

  /** Adds an entry, and returns this message. */
  with(key: string, value: unknown): this {
    this.#entries.set(key, value);
    return this;
  }

  /** `key="value"` pairs, sorted by key. */
  getFormattedMessage(): string {
    return pairsToText(snapshotEntries(this.fields));
  }
}

/** A MapMessage with an id, a type and a text, in the manner of RFC 5424. */
export class StructuredDataMessage extends MapMessage {
  readonly structuredData: { readonly id: string; readonly type: string };
  readonly template: string;

  constructor(id: string, message: string | undefined, type: string, data?: object) {
    super(data);
    this.structuredData = { id, type };
    this.template = message ?? "";
  }

  override getFormattedMessage(): string {
    const { id, type } = this.structuredData;
    return `${type} [${id} ${super.getFormattedMessage()}]${this.template && ` ${this.template}`}`;
  }
}
