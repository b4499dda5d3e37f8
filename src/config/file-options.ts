import type { EventFactories } from "../core/events/create-event.js";
import type { FileOptions } from "./compiled-configuration.js";

export const propertiesIn = ({ properties = {} }: FileOptions): Map<string, string> =>
  new Map(
    Object.entries(properties).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)] as const])),
  );

export function eventFactoriesIn(options: EventFactories): EventFactories {
  const { messageFactory, flowMessageFactory, logEventFactory, contextDataInjector } = options;
  return { messageFactory, flowMessageFactory, logEventFactory, contextDataInjector };
}
