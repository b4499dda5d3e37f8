import { refreshLoggers } from "../../api/binding.js";
import { contextFactory } from "./context-factory.js";
import type { ContextSelector } from "./context-selector.js";

/** Replaces the realm's selector. The contexts that the old one claimed are shut down; the realm's own stays. */
export function setContextSelector(selector: ContextSelector): void {
  const factory = contextFactory();
  const previous = factory.selector;
  if (previous === selector) return;
  previous.dispatcher?.drain();
  factory.selector = selector;
  refreshLoggers();
  for (const context of previous.contexts()) void context.shutdown();
}
