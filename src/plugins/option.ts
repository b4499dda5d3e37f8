import type { ConfigurationAccess, Option } from "./declaration.js";

export type { Option, OptionKind } from "./declaration.js";

/** An option whose output is undefined only if it has no fallback. */
export type Defaulted<Input, Output, Fallback> = Option<
  Input,
  [Fallback] extends [undefined] ? Output | undefined : Output
>;

/** An option that a file gives as an attribute, or as a child element of that name. */
export function attributeOption<Input, Output, Fallback extends Input | undefined = undefined>(
  type: string,
  parse: (input: Input | string, configuration: ConfigurationAccess) => Output,
  fallback?: Fallback,
): Defaulted<Input, Output, Fallback> {
  return { kind: "attribute", type, parse, fallback };
}

/** Makes an option one that must be given. `message` is what to say if it is not, in code and in a file. */
export function required<Input, Output>(
  option: Option<Input, Output>,
  message?: string,
): Option<Input, NonNullable<Output>> & { readonly required: true } {
  return {
    ...(option as Option<Input, NonNullable<Output>>),
    fallback: undefined,
    required: true,
    requiredMessage: message,
  };
}

/** A child element from that category of plugins. In code, what such a plugin returns. */
export function elementOption<T>(category: string): Option<T, T | undefined> {
  return { kind: "element", type: category, parse: (product) => expectProduct(product, category) };
}

/** Any number of child elements from that category. */
export function elementsOption<T>(category: string): Option<readonly T[], readonly T[]> {
  const parse = (products: readonly T[]): T[] => [products].flat().map((one) => expectProduct(one, category));
  return { kind: "element", type: category, many: true, parse, fallback: [] };
}

function expectProduct<T>(product: T, category: string): T {
  if (typeof product === "object") return product;
  const hint = typeof product === "function" ? ". Call the function" : "";
  throw new Error(`expected a ${category}, but got a ${typeof product}${hint}`);
}

/** An option that only code can give, such as a callback. */
export function codeOption<T>(): Option<T, T | undefined> {
  return { kind: "code", type: "code", parse: (value) => value };
}

/** Text, exactly as it is given. */
export function stringOption<Fallback extends string | undefined = undefined>(
  fallback?: Fallback,
): Defaulted<string, string, Fallback> {
  return attributeOption<string, string, Fallback>("string", String, fallback);
}

/** Text without the spaces around it. */
export function nameOption<Fallback extends string | undefined = undefined>(
  fallback?: Fallback,
): Defaulted<string, string, Fallback> {
  return attributeOption<string, string, Fallback>("string", (text) => String(text).trim(), fallback);
}

function choose<Choice extends string>(choices: readonly Choice[], input: unknown): Choice {
  const wanted = String(input).trim().toLowerCase();
  const choice = choices.find((known) => known.toLowerCase() === wanted);
  if (choice === undefined) throw new Error(`"${String(input)}" is not allowed. Use one of ${choices.join(", ")}`);
  return choice;
}

/** One of `choices`, in any letter case. */
export function choiceOption<const Choice extends string, Fallback extends Choice | undefined = undefined>(
  choices: readonly Choice[],
  fallback?: Fallback,
): Defaulted<Choice | Lowercase<Choice>, Choice, Fallback> {
  return { kind: "attribute", type: "choice", parse: (input) => choose(choices, input), fallback, choices };
}

/** True or false. A file may also say yes, no, on or off. */
export function booleanOption<Fallback extends boolean | undefined = undefined>(
  fallback?: Fallback,
): Defaulted<boolean, boolean, Fallback> {
  const parse = (input: boolean | string): boolean => {
    // YAML has these words for true and false too.
    const word = String(input)
      .trim()
      .replace(/^(yes|on)$/i, "true")
      .replace(/^(no|off)$/i, "false");
    return choose(["true", "false"], word) === "true";
  };
  return attributeOption<boolean, boolean, Fallback>("boolean", parse, fallback);
}
