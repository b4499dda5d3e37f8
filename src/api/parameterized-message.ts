import type { Message } from "./message.js";
import { snapshot } from "./values/snapshot.js";
import { isError } from "./values/value-kinds.js";
import { piecesOf } from "./template.js";
import { type Value, valueToText } from "./values/value.js";

/** An instance with a `toString` of its own has said how it wants to read in a message. */
export function snapshotParameter(argument: unknown): Value {
  if (typeof argument === "object" && argument) {
    try {
      const isDescribed = !Array.isArray(argument) && !isError(argument) && !("toJSON" in argument);
      const text =
        isDescribed && !ArrayBuffer.isView(argument) ? (argument as { toString(): string }).toString() : "[object ";
      if (!text.startsWith("[object ")) return snapshot(text);
    } catch {
      // The snapshot copes with whatever went wrong.
    }
  }
  return snapshot(argument);
}

/** The arguments from `first` on that a template of that many pieces uses, as they are now. */
export function takeParameters(pieces: readonly string[], args: readonly unknown[], first: number): Value[] {
  const parameters = new Array<Value>(Math.min(pieces.length - 1, args.length - first));
  for (let at = 0; at < parameters.length; at++) parameters[at] = snapshotParameter(args[first + at]);
  return parameters;
}

/** A placeholder that has no parameter stays as it is. */
export function fillPlaceholders(pieces: readonly string[], parameters: readonly Value[]): string {
  let text = pieces[0] as string;
  for (let at = 1; at < pieces.length; at++)
    text = text + (at > parameters.length ? "{}" : valueToText(parameters[at - 1])) + (pieces[at] as string);
  return text;
}

export function parameterizedMessage(template: string, args: readonly unknown[]): Message {
  const pieces = args.length ? piecesOf(template) : [template];
  const parameters = takeParameters(pieces, args, 0);
  const text = fillPlaceholders(pieces, parameters);
  return { template, parameters, getFormattedMessage: () => text };
}
