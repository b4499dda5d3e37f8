type EnvOfMethod<Method> = Method extends (trigger: never, env: infer Env, ...rest: never[]) => unknown ? Env : never;

/** The `Env` that a Worker's handlers, or its class's constructor, take. */
export type EnvOf<Handler> = Handler extends abstract new (state: never, env: infer Env) => unknown
  ? Env
  : EnvOfMethod<
      Handler[keyof Handler & ("fetch" | "connect" | "scheduled" | "queue" | "email" | "tail" | "tailStream")]
    >;
