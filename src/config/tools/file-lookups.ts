import { attempt } from "../../core/safety/attempt.js";
import type { LogEvent } from "../../core/events/log-event.js";
import { compileTemplate, interpolate, type LookupSources } from "../../lookups/interpolator.js";
import { systemProperty } from "../../platform.js";
import type { Lookup } from "../../plugins/categories.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import type { Template } from "../../plugins/configuration-access.js";
import { mark } from "../../plugins/marked-text.js";
import type { Lookups } from "../build/lookups.js";
import { createWithDefaults } from "../build/create-with-defaults.js";
import { fold, settingOf } from "../build/names.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import type { Problems } from "../build/problems.js";
import { editDistance, suggest } from "../build/suggestions.js";

const JAVA_ONLY_LOOKUPS = /^(jndi|java|jvmrunargs|main|bundle|web|docker|k8s|spring|log4j)$/;
const PAGE_LOOKUP = /\$\{(storage|cookie|meta):/i;

/** For a whole file, so that many values that are each within their limit cannot add up to a hang. */
const MAX_TOTAL_LOOKUPS = 200_000;
const MAX_TOTAL_LENGTH = 8_000_000;

const lettersOf = (name: string): string => name.split("").sort().join();

const isSlipFor = (written: string, name: string): boolean =>
  editDistance(written, name) < 2 || lettersOf(written) === lettersOf(name);

/** The lookups of one configuration: its plugins, the load's properties and the file's own. */
class FileLookups implements LookupSources, Lookups {
  readonly properties = new Map<string, string>();
  isBuilt = false;
  readonly #lookups = new Map<string, Lookup | undefined>();
  #lookupsLeft = MAX_TOTAL_LOOKUPS;
  #lengthLeft = MAX_TOTAL_LENGTH;

  constructor(
    readonly registry: PluginRegistry,
    readonly given: ReadonlyMap<string, string>,
    readonly problems: Problems,
    readonly contextName: string,
  ) {}

  lookup(prefix: string): Lookup | undefined {
    const declaration = this.registry.named("lookup", prefix);
    if (declaration && !this.#lookups.has(declaration.name)) {
      const lookup = attempt(`Creating the lookup ${prefix}`, () => createWithDefaults(declaration) as Lookup);
      const withGiven: Lookup = {
        trust: "configuration",
        lookup: (key, event) => this.given.get(key) ?? lookup?.lookup(key, event),
      };
      this.#lookups.set(declaration.name, declaration.name === "sys" ? withGiven : lookup);
    }
    return declaration && this.#lookups.get(declaration.name);
  }

  property(name: string): string | undefined {
    if (!this.isBuilt && (--this.#lookupsLeft < 0 || this.#lengthLeft < 0))
      throw new Error("the file's lookups come to more than the limit. Use fewer, or shorter values");
    const own = this.properties.get(name);
    const value = own ?? (name === "contextName" ? this.contextName : systemProperty(name));
    // A Windows path's backslashes are no escapes.
    return own ?? (value && mark(value, "application"));
  }

  template(text: string): Template {
    // The loader looks at an owner's text, to find it again before any file is there.
    return Object.assign(compileTemplate(text, this), { text });
  }

  interpolate(text: string, node: ConfigNode, attribute?: string, event?: LogEvent): string {
    const sources: LookupSources = {
      lookup: (prefix) => this.lookup(prefix),
      property: (name) => this.property(name),
      unresolved: (name, prefix) => {
        const cause = this.problems.isFull ? undefined : this.#causeOfUnresolved(name, prefix);
        if (cause) this.problems.add(node, cause, attribute);
      },
    };
    const result = interpolate(text, sources, event);
    this.#lengthLeft -= result.length;
    this.#checkForSync(text, node, attribute);
    if (!this.isBuilt && /\$\{\w[^}]*$/.test(text))
      this.problems.warn(node, "a lookup has no closing }, and stays as text", attribute);
    // A default would hide a misspelt prefix, and so would a lookup that waits for an event.
    for (const [, prefix = ""] of this.isBuilt ? [] : text.matchAll(/\$\{(\w{2,20}):(?!-)/g)) {
      const isKnown = this.problems.isFull || this.lookup(prefix) || JAVA_ONLY_LOOKUPS.test(fold(prefix));
      if (!isKnown && this.registry.namesOf("lookup").some((name) => isSlipFor(fold(prefix), fold(name))))
        this.problems.warn(node, this.#causeOfUnresolved("", prefix) as string, attribute);
    }
    return result;
  }

  #checkForSync(text: string, node: ConfigNode, attribute?: string): void {
    const { problems } = this;
    const lookup = PAGE_LOOKUP.exec(text)?.[0];
    // A compiled file has no elements here. It was warned of when it was compiled.
    const siblings = problems.within.at(-2)?.children;
    if (!lookup || !siblings || fold(node.name) !== "property") return;
    if (!siblings.some((sibling) => /^\s*(true|yes|on)\s*$/i.test(settingOf(sibling, "backgroundSync") ?? ""))) return;
    problems.advise(
      node,
      `a service worker cannot read ${lookup}…}, so Background Sync cannot send with this header. Use a cookie or a fixed key, or turn backgroundSync off`,
      attribute,
    );
  }

  /** Undefined for a lookup that may yet have a value when there is an event. */
  #causeOfUnresolved(name: string, prefix: string | undefined): string | undefined {
    if (prefix !== undefined && !this.lookup(prefix)) {
      if (JAVA_ONLY_LOOKUPS.test(fold(prefix)))
        return `\${${prefix}:} is Java-only, and stays as text. Remove it, or give it a default with :-`;
      return `there is no lookup \${${prefix}:}. ${suggest(prefix, this.registry.namesOf("lookup"))}`;
    }
    if (prefix !== undefined && !/^(sys|env|query|cookie|storage|meta|location)$/.test(fold(prefix))) return undefined;
    return `\${${name}} has no value, and stays as text. Define it, or give a default: \${${name}:-default}`;
  }
}

export function createLookups(
  {
    registry,
    properties,
    contextName = "",
  }: { registry: PluginRegistry; properties: ReadonlyMap<string, string>; contextName?: string },
  problems: Problems,
): Lookups {
  return new FileLookups(registry, properties, problems, contextName || "Default");
}
