import { binding, type Provider, refreshLoggers } from "./binding.js";
import { getSetting } from "./settings.js";
import { shared } from "./shared-state.js";
import { status } from "./status.js";

/** The version of the API that a provider must list. It moves only when providers have to change. */
export const API_VERSION = "1";

const providers = shared("providers", () => new Set<Provider>());
let chosen: Provider | undefined;
let chosenInEpoch: number | undefined;

function chooseProvider(): Provider | undefined {
  if (chosenInEpoch !== binding.epoch) {
    const wanted = getSetting("provider") ?? getSetting("loggerContextFactory");
    const ranked = [...providers].sort((a, b) => b.priority - a.priority);
    // Log4j's property names a class, with its package.
    const named = wanted ? ranked.find(({ name }) => `.${wanted}`.endsWith(`.${name as string}`)) : ranked[0];
    if (wanted && !named) status.warn(`No provider is named "${wanted}", so priority decides.`);
    chosen = named ?? ranked[0];
    chosenInEpoch = binding.epoch;
  }
  return chosen;
}

/** Offers an implementation of the logging API. Returns a function that withdraws it. */
export function registerProvider(provider: Provider): () => void {
  if (provider.apiVersions.some((version) => String(version).split(".")[0] === API_VERSION)) providers.add(provider);
  else status.warn(`Provider ${provider.name ?? "without a name"} is ignored: it lacks API version ${API_VERSION}.`);
  binding.provider = chooseProvider;
  refreshLoggers();
  return () => {
    providers.delete(provider);
    refreshLoggers();
  };
}
