import { environmentArbiter, hasValue, runtimeArbiter } from "../config/elements/arbiters.js";
import { rolloutArbiter } from "../config/elements/rollout-arbiter.js";
import { getEnv, type runtime } from "../platform.js";
import type { Arbiter, Lookup } from "../plugins/categories.js";
import type { ConfigurationAccess } from "../plugins/configuration-access.js";
import type { PluginDeclaration } from "../plugins/define-plugin.js";

/** A runtime's name. Bun counts as `node`. */
export type Runtime = typeof runtime;

/** Where a file is meant to run, which need not be where it is looked at. */
export interface Surroundings {
  /** The runtime that the files are read for. */
  readonly runtime: Runtime;
  /** The values of lookups there, such as `{ "env:STAGE": "prod", "meta:collector": "/logs" }`. */
  readonly lookups?: Readonly<Record<string, string>>;
  /** Whether any binding that the file names is taken to exist. By default it is on `workerd`. */
  readonly hasBindings?: boolean;
}

export interface Elsewhere {
  /** Whether the files run on another machine, of which this one's environment says nothing. */
  readonly isElsewhere?: boolean;
}

/** A file may be checked for another runtime than this one, whose platform cannot be asked. */
const TRAITS: Record<
  Runtime,
  { readonly hasBindings?: boolean; readonly sharesEnvironment?: boolean; readonly hasDisk?: boolean }
> = {
  browser: {},
  deno: { hasDisk: true, sharesEnvironment: true },
  node: { hasDisk: true, sharesEnvironment: true },
  workerd: { hasBindings: true },
};

/** Lookups whose values come from the deployment or the visit. */
const OUTSIDE = /^(sys|env|query|cookie|storage|meta|location)$/;

/** A plugin as it would behave in those surroundings. `unknown` gathers the lookups that only they could answer. */
export function transplant(
  declaration: PluginDeclaration,
  surroundings: Surroundings & Elsewhere,
  unknown: Set<string>,
): PluginDeclaration {
  const { name, category } = declaration;
  const { runtime, lookups = {} } = surroundings;
  const traits = { ...TRAITS[runtime] };
  const hasBindings = surroundings.hasBindings ?? traits.hasBindings;
  const given = new Map(Object.entries({ "runtime:": runtime, "runtime:name": runtime, ...lookups }));
  const envOf = (key: string): string | undefined =>
    given.get(`env:${key}`) ?? (traits.sharesEnvironment && !surroundings.isElsewhere ? getEnv(key) : undefined);

  function createLookup(options: never): Lookup {
    const real = declaration.create(options) as Lookup;
    return {
      trust: real.trust,
      lookup(key, event) {
        const value = name === "env" ? envOf(key) : (given.get(`${name}:${key}`) ?? real.lookup(key, event));
        if (value === undefined && OUTSIDE.test(name)) unknown.add(`\${${name}:${key}}`);
        return value;
      },
    };
  }
  const byRuntime = (options: { runtime: string[] }): Arbiter => ({
    isCondition: () => options.runtime.includes(runtime),
  });
  const byEnvironment = ({ propertyName, propertyValue }: { propertyName: string; propertyValue?: string }): Arbiter =>
    hasValue(envOf(propertyName), propertyValue);

  if (category === "lookup") return { ...declaration, create: createLookup };
  if (declaration === runtimeArbiter.declaration) return { ...declaration, create: byRuntime };
  if (declaration === environmentArbiter.declaration) return { ...declaration, create: byEnvironment };
  // It is described as on a device that only a whole rollout reaches.
  if (declaration === rolloutArbiter.declaration)
    return {
      ...declaration,
      create: (values: { percent: number }) =>
        declaration.create({ ...values, percent: values.percent < 100 ? 0 : 100 } as never),
    };
  if (!traits.hasDisk && (declaration.options.fileName ?? declaration.options.directory)?.type === "path") {
    const create = (values: { configuration?: ConfigurationAccess }): unknown => {
      values.configuration?.warn?.(
        `there is no disk, so ${category === "queue" ? "it is in memory" : "it drops its events"}`,
      );
      return declaration.create(values as never);
    };
    return { ...declaration, create };
  }
  // Nothing is started, so nothing calls a binding.
  const options = Object.entries(declaration.options).map(
    ([key, option]) =>
      [key, hasBindings && option.type === "binding" ? { ...option, parse: () => ({}) } : option] as const,
  );
  return { ...declaration, options: Object.fromEntries(options) };
}
