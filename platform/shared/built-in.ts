// Deno's build puts platform/deno/built-in.ts in this file's place.

/** Bun has `getBuiltinModule` only from 1.2.6. */
export const builtIn: typeof process.getBuiltinModule = (name: string) =>
  (
    (process as Partial<typeof process>).getBuiltinModule ??
    ((import.meta as { require?: unknown }).require as typeof process.getBuiltinModule)
  )(name);
