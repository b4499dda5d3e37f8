import type { Data } from "./values/value.js";

/** Anything with this shape can be logged in place of a string. It is read at the call and not kept. */
export interface Message {
  getFormattedMessage(): string;
  /** The text before its arguments were put in. */
  readonly template?: string;
  /** The arguments that the text used. Those after them become the event's fields and error. */
  readonly parameters?: readonly unknown[];
  readonly fields?: Data;
  readonly structuredData?: { readonly id: string; readonly type: string };
}

/** Turns a template and its arguments into a message. */
export interface MessageFactory {
  newMessage(template: string, args: readonly unknown[]): Message;
}

export function isMessage(value: unknown): value is Message {
  return typeof (value as Partial<Message> | null | undefined)?.getFormattedMessage === "function";
}
