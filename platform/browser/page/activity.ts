import { absoluteUrl, bareUrl } from "../../shared/requests/bare-url.js";
import { wrap } from "../../shared/requests/wrap.js";
import { realm } from "../realm.js";

const MAX_NAME_LENGTH = 100;
const CONTROLS =
  "a, button, input, select, textarea, label, summary, [role=button], [role=link], [role=tab], [role^=menuitem]";
const OWN_SCRIPTS = /\/(logferry\.\w+|parts\/[\da-f]{8}\/\w+)\.min\.js$/;

/** Capturing hears also what does not bubble, or is stopped on its way. */
function listen(target: Partial<EventTarget> | undefined, type: string, listener: (event: Event) => void): () => void {
  target?.addEventListener?.(type, listener, true);
  return () => target?.removeEventListener?.(type, listener, true);
}

/** A fragment counts only if it is a router's path, such as `#/cart`. Others may hold tokens. */
function route(): string {
  const { pathname, hash } = location;
  return (pathname + (/^#!?\/[^?=&#]*(?=[?#]|$)/.exec(hash)?.[0] ?? "")).replace(/;[^/]*/g, "");
}

export function onNavigation(listener: (from: string, to: string) => void): () => void {
  if (!realm.document) return () => undefined;
  let current = route();
  const check = (): void => {
    const from = current;
    if ((current = route()) !== from) listener(from, current);
  };
  const stoppers = [
    listen(realm, "popstate", check),
    listen((realm as { navigation?: EventTarget }).navigation, "currententrychange", check),
    ...["pushState", "replaceState"].map((name) =>
      wrap(realm.history, name, (call, _, args) => {
        const result = call(...args);
        check();
        return result;
      }),
    ),
  ];
  return () => {
    for (const stop of stoppers) stop();
  };
}

/** A form's fields hide its members of the same name, so they are read from the prototype. */
const tagOf = (element: Element): string => Reflect.get(Element.prototype, "localName", element);
const attributeOf = (element: Element, name: string): string | undefined =>
  Element.prototype.getAttribute.call(element, name)?.slice(0, MAX_NAME_LENGTH);

export function onClick(listener: (element: { tag: string; id?: string; role?: string }) => void): () => void {
  return listen(realm.document && realm, "click", (event) => {
    const path = event.composedPath().filter((target) => target instanceof Element);
    // A click on a button's icon is a click on the button.
    const element = path.find((one) => Element.prototype.matches.call(one, CONTROLS)) ?? path[0];
    if (element) listener({ tag: tagOf(element), id: attributeOf(element, "id"), role: attributeOf(element, "role") });
  });
}

export function onFailedResource(listener: (tag: string, url: string) => void): () => void {
  return listen(realm.document && realm, "error", ({ target, isTrusted }) => {
    if (!isTrusted || !(target instanceof Element)) return;
    const { currentSrc = "" } = target as Partial<HTMLImageElement>;
    const given = currentSrc || (target.getAttribute("src") ?? target.getAttribute("href"));
    const url = given && bareUrl(absoluteUrl(given));
    if (url && !OWN_SCRIPTS.test(url)) listener(tagOf(target), url);
  });
}
