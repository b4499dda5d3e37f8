import type { ContextSelector } from "../core/contexts/context-selector.js";
import type { LoggerContext } from "../core/contexts/logger-context.js";
import { definePlugin } from "../plugins/define-plugin.js";

function nameOf(realm: { name?: unknown; location?: { pathname?: string } }): string {
  return `realm:${typeof realm.name === "string" && realm.name ? realm.name : (realm.location?.pathname ?? "")}`;
}

/** A scope is a global object, such as a frame's window, held weakly. A logger uses the context of its `realm`. */
export const realmSelector = definePlugin({
  name: "RealmSelector",
  aliases: ["RealmContextSelector", "BundleContextSelector"],
  category: "contextSelector",
  create(): ContextSelector {
    const byRealm = new WeakMap<object, LoggerContext>();
    const known = new Set<WeakRef<LoggerContext>>();
    // Holding a context would hold its appenders, whose callbacks may belong to the realm and keep it alive.
    const contexts = (): LoggerContext[] =>
      [...known].flatMap((reference) => reference.deref() ?? (known.delete(reference), []));
    return {
      claim(realm, create) {
        if (typeof realm !== "object" || realm === globalThis) return undefined;
        let context = byRealm.get(realm);
        if (!context) {
          const created = (context = create(nameOf(realm)));
          byRealm.set(realm, created);
          known.add(new WeakRef(created));
          const { addEventListener } = realm as {
            addEventListener?: (type: string, listener: (event: { persisted?: boolean }) => void) => void;
          };
          addEventListener?.call(realm, "pagehide", ({ persisted }) => {
            if (persisted) return;
            byRealm.delete(realm);
            void created.shutdown();
          });
        }
        return context;
      },
      select: ({ realm }) => realm && byRealm.get(realm),
      contexts,
    };
  },
});
