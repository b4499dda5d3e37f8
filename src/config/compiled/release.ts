import type { CompiledConfiguration } from "../compiled-configuration.js";

/** Makes `release` every event's `service.version`, unless it has one, and the value of `${sys:release}`. */
export const withRelease = (release: string, { hash, start }: CompiledConfiguration): CompiledConfiguration => ({
  hash,
  start: ({ properties, contextDataInjector: own, ...options }) =>
    start({
      ...options,
      properties: { release, ...properties },
      contextDataInjector: { inject: (data) => ({ "service.version": release, ...(own?.inject(data) ?? data) }) },
    }),
});
