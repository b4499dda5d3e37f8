import { ownScript } from "./own-script.js";

/** Resolves when the element has loaded. It throws at once where Trusted Types forbid a script's URL. */
export function addElement(name: "script" | "link", properties: object): Promise<unknown> {
  const element = Object.assign(document.createElement(name), { nonce: ownScript?.nonce }, properties);
  const loaded = new Promise((onload, onerror) => {
    document.head.append(Object.assign(element, { onload, onerror }));
  });
  // A framework that renders the whole document expects only its own elements.
  // eslint-disable-next-line @typescript-eslint/no-confusing-void-expression -- it is shorter
  return loaded.finally(() => element.remove());
}
