import { ThreadContext } from "../api/thread-context.js";
import { isPlainObject } from "../api/values/value-kinds.js";
import { createAsyncScope } from "../platform.js";
import { inScope } from "./in-scope.js";
import type { Call, Invoke } from "./invocation.js";

/** What the runtime calls by name. It finds these on an instance too, where RPC finds only a class's methods. */
const HANDLERS = [
  ...["fetch", "connect", "scheduled", "queue", "email", "tail", "tailStream", "trace", "run"],
  ...["alarm", "webSocketMessage", "webSocketClose", "webSocketError"],
];

type Method = (this: unknown, ...args: unknown[]) => unknown;
type Members = Record<string, unknown>;
type HandlerClass = new (...args: unknown[]) => object;

/** Stands for the instance whose call is under way. */
const serving = createAsyncScope<unknown>();

const isFunction = (value: unknown): value is Method => typeof value === "function";

/** `tailStream` returns the function, or the object of functions, that gets the rest of a trace. */
function wrapFollowers(followers: unknown, invoke: Invoke, call: Call): unknown {
  if (followers instanceof Promise) return followers.then((ready) => wrapFollowers(ready, invoke, call));
  if (isFunction(followers)) return (...args: unknown[]) => invoke(call, () => followers(...args));
  if (!isPlainObject(followers)) return followers;
  const entries = Object.entries(followers).map(([key, member]) => [
    key,
    isFunction(member) ? wrapFollowers(member.bind(followers), invoke, call) : member,
  ]);
  return Object.fromEntries(entries);
}

/** A Workflow's engine calls each step's function by RPC, outside the context of `run`. */
function stepsInScope(step: Members): Members {
  const run = (...args: unknown[]): unknown =>
    (step as { do: Method }).do(...args.map((argument) => (isFunction(argument) ? inScope(argument) : argument)));
  const get = (_: object, key: string): unknown =>
    key === "do" ? run : isFunction(step[key]) ? (...args: unknown[]) => (step[key] as Method)(...args) : step[key];
  return new Proxy({}, { get });
}

function callOf(
  kind: string,
  args: unknown[],
  env: unknown,
  invoke: Invoke,
  work: (args: unknown[]) => unknown,
): unknown {
  const [trigger, step] = args;
  return invoke({ kind, trigger, env }, () => {
    const isWorkflow =
      kind === "run" && isPlainObject(trigger) && "instanceId" in trigger && isFunction((Object(step) as Members).do);
    const result = work(isWorkflow ? [trigger, stepsInScope(step as Members), ...args.slice(2)] : args);
    return kind === "tailStream"
      ? wrapFollowers(result, invoke, { kind, context: ThreadContext.getContext() })
      : result;
  });
}

/** Each function of a plain object can be called by RPC. An application such as Hono's has many that cannot. */
function wrapObject(handler: Members, invoke: Invoke): object {
  const kinds = [...HANDLERS, ...(isPlainObject(handler) ? Object.keys(handler) : [])];
  const wrapped = kinds.flatMap((kind) => {
    const work = (args: unknown[]): unknown => (handler[kind] as Method)(...args);
    return isFunction(handler[kind]) ? [[kind, (...args: unknown[]) => callOf(kind, args, args[1], invoke, work)]] : [];
  });
  return { ...handler, ...(Object.fromEntries(wrapped) as Members) };
}

/** A prototype's methods, with those that it inherits. Getters are not read. */
function methodsOf(prototype: object | null): Map<string, unknown> {
  if (!prototype || prototype === Object.prototype) return new Map();
  const methods = methodsOf(Object.getPrototypeOf(prototype) as object | null);
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype)))
    if (isFunction(value) && name !== "constructor") methods.set(name, value);
    else methods.delete(name);
  return methods;
}

/** The instance is no proxy of ours, so its private fields work, and what is its own stays hidden from RPC. */
function wrapClass(Base: HandlerClass, invoke: Invoke): HandlerClass {
  let constructing = 0;
  /** What stands for an instance in `serving`. It is made first, so that what the constructor awaits has it too. */
  const tokens = new WeakMap<object, object>();
  const wrapMethod = (kind: string, method: Method): Method => {
    function wrapped(this: unknown, ...args: unknown[]): unknown {
      const self = Object(this) as Members;
      const token = tokens.get(self) ?? self;
      // An instance's calls of its own methods are part of the call that is under way.
      if (constructing || serving.current() === token) return method.apply(this, args);
      return serving.run(token, () => callOf(kind, args, self.env, invoke, (given) => method.apply(this, given)));
    }
    return Object.defineProperties(wrapped, { name: { value: method.name }, length: { value: method.length } });
  };
  // A class could not call `super` inside a scope.
  function Constructing(...args: unknown[]): object {
    const token = {};
    const target = new.target;
    constructing++;
    try {
      const instance = serving.run(token, () => Reflect.construct(Base, args, target) as object);
      tokens.set(instance, token);
      return instance;
    } finally {
      constructing--;
    }
  }
  Object.setPrototypeOf(Constructing, Base);
  Constructing.prototype = Base.prototype as object;
  const cover = (layer: object): object => {
    for (const [kind, method] of methodsOf(Object.getPrototypeOf(layer) as object))
      Object.defineProperty(layer, kind, {
        value: wrapMethod(kind, method as Method),
        writable: true,
        configurable: true,
      });
    return layer;
  };
  const layers = new WeakMap<object, object>();

  class Wrapped extends (Constructing as unknown as HandlerClass) {
    constructor(...args: unknown[]) {
      super(...args);
      // A tracing wrapper's proxy may make an instance of the class behind it, and not of this one.
      const prototype = Object.getPrototypeOf(this) as object;
      if (prototype !== Wrapped.prototype && !(prototype instanceof Wrapped)) {
        if (!layers.has(prototype)) layers.set(prototype, cover(Object.create(prototype) as object));
        Object.setPrototypeOf(this, layers.get(prototype) ?? prototype);
      }
      for (const kind of HANDLERS) {
        const field: unknown = Object.getOwnPropertyDescriptor(this, kind)?.value;
        if (isFunction(field)) Reflect.set(this, kind, wrapMethod(kind, field));
      }
    }
  }
  cover(Wrapped.prototype);
  return Object.defineProperty(Wrapped, "name", { value: Base.name });
}

/** A proxy hides a class's source, but not its prototype. One that was compiled to a function has methods there. */
function isClass(handler: object): boolean {
  const { value: prototype, writable } = (Object.getOwnPropertyDescriptor(handler, "prototype") ?? {}) as {
    value?: object;
    writable?: boolean;
  };
  return !!prototype && (!writable || methodsOf(prototype).size > 0);
}

export function wrapHandler(handler: object, invoke: Invoke): object {
  if (!isFunction(handler)) return wrapObject(handler as Members, invoke);
  if (isClass(handler)) return wrapClass(handler as unknown as HandlerClass, invoke);
  const wrapped = (...args: unknown[]): unknown => invoke({ kind: "fetch", trigger: args[0] }, () => handler(...args));
  // Deno.serve passes only as many arguments as a handler declares, and the wrapper needs the request.
  return Object.defineProperty(wrapped, "length", { value: 2 });
}
