import { reasonOf } from "../api/status.js";
import type { Appender } from "../core/appending/appender.js";
import type { Filter } from "../core/hierarchy/filter.js";
import type { PluginProducts } from "./categories.js";
import { createProduct, parseOption } from "./create-product.js";
import type { AnyPlugin, Options, PluginDeclaration } from "./declaration.js";
import { booleanOption, elementOption, nameOption, type Option } from "./option.js";

export type { AnyPlugin, Options, PluginDeclaration };

type InputOf<O> = O extends Option<infer Input> ? Input : never;
type RequiredKeys<Declared> = {
  [K in keyof Declared]: Declared[K] extends { required: true } ? K : never;
}[keyof Declared];

/** Options such as the configuration, which no caller gives. */
type SuppliedKeys<Declared> = {
  [K in keyof Declared]: [InputOf<Declared[K]>] extends [never] ? K : never;
}[keyof Declared];

/** What code passes to a plugin with those options. */
export type Inputs<Declared> = {
  readonly [K in keyof Pick<Declared, RequiredKeys<Declared>>]: InputOf<Declared[K]>;
} & {
  readonly [K in keyof Omit<Declared, RequiredKeys<Declared> | SuppliedKeys<Declared>>]?: InputOf<Declared[K]>;
};

/** What `create` receives. */
export type Outputs<Declared> = {
  readonly [K in keyof Declared]: Declared[K] extends Option<never, infer Output> ? Output : never;
};

/** Every appender has these without declaring them. */
const appenderOptions = {
  /** What references and `getAppender` call it. */
  name: nameOption(),
  /** An event that it denies is kept from this appender. */
  filter: elementOption<Filter>("filter"),
  /** With false, a failure is thrown to the code that logged. */
  ignoreExceptions: booleanOption(true),
};

export type WithCommon<Category, Declared> = Category extends "appender" ? Declared & typeof appenderOptions : Declared;
type ProductOf<Category> = Category extends keyof PluginProducts ? PluginProducts[Category] : unknown;

/** Call it to build in code, or pass it in `plugins` to use it in a file. */
export interface Plugin<Input, Product> extends AnyPlugin {
  (...options: Partial<Input> extends Input ? [options?: Input] : [options: Input]): Product;
}

/** Declares a plugin. The built-in ones are declared in this way too. */
export function definePlugin<
  const Category extends keyof PluginProducts | (string & {}),
  const Product extends ProductOf<Category>,
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a plugin without options
  Declared extends Options = {},
>(declared: {
  /** What a file calls it. */
  readonly name: string;
  /** Further names for it. */
  readonly aliases?: readonly string[];
  /** Its kind, such as `appender`, `filter` or `layout`. */
  readonly category: Category;
  /** What it takes, in a file and in code. */
  readonly options?: Declared;
  /** With true, a file whose `status` is DEBUG prints the product's `toString()` as it comes into force. */
  readonly printObject?: boolean;
  /** With true, an attribute that it does not declare draws no warning, as suits a stand-in for what a runtime lacks. */
  readonly isStandIn?: boolean;
  /** Makes it from its parsed options. What this throws is reported as a problem. */
  readonly create: (options: Outputs<WithCommon<Category, Declared>>) => Product;
}): Plugin<Inputs<WithCommon<Category, Declared>>, Category extends "appender" ? Product & Appender : Product> {
  const options = { ...(declared.category === "appender" && appenderOptions), ...declared.options };
  const declaration: PluginDeclaration = { ...declared, options };
  const plugin = (inputs?: object): unknown => createInCode(declaration, inputs);
  return Object.assign(plugin, { declaration }) as never;
}

/** With no file, there is nowhere to list a problem, so it is thrown. */
export const IN_CODE = {
  report(message: string): never {
    throw new Error(message);
  },
};

function createInCode(declaration: PluginDeclaration, inputs: object = {}): unknown {
  const { name, options } = declaration;
  const values: Record<string, unknown> = {};
  let place = name;
  try {
    for (const key of Object.keys({ ...inputs, ...options })) {
      place = `${name}, option "${key}"`;
      const option = options[key] ?? IN_CODE.report(`there is no such option. Use ${Object.keys(options).join(", ")}`);
      values[key] = parseOption(option, (inputs as Record<string, unknown>)[key], IN_CODE);
    }
    place = name;
    return createProduct(declaration, values);
  } catch (thrown) {
    throw new TypeError(`logferry: ${place}: ${reasonOf(thrown)}`, { cause: thrown });
  }
}
