import { button, element, setText } from "./dom.js";
import type { Filters, IdKind } from "./entries.js";

const LEVELS = {
  ALL: "All levels",
  DEBUG: "Debug +",
  INFO: "Info +",
  WARN: "Warn +",
  ERROR: "Error +",
  FATAL: "Fatal",
};

export interface ToolbarActions {
  readonly filter: (filters: Filters) => void;
  readonly download: () => void;
  readonly clear: () => void;
}

function searchBox(name: string): HTMLInputElement {
  const naming = { class: name.toLowerCase(), placeholder: name, "aria-label": name };
  return element("input", { type: "search", autocapitalize: "off", spellcheck: "false", ...naming });
}

/** The filters, the count, and the buttons. */
export class Toolbar {
  readonly element: HTMLElement;
  readonly #search = searchBox("Search");
  readonly #ids = { session: searchBox("Session"), trace: searchBox("Trace") };
  readonly #idFilters = element("div", { class: "filters ids", hidden: "" }, this.#ids.session, this.#ids.trace);
  readonly #count = element("span", { class: "count" });
  readonly #download: HTMLButtonElement;
  readonly #clear: HTMLButtonElement;

  constructor(actions: ToolbarActions) {
    const options = Object.entries(LEVELS).map(([value, label]) => element("option", { value }, label));
    const level = element("select", { "aria-label": "Least severe level" }, ...options);
    const logger = searchBox("Logger");
    const filters = element("div", { class: "filters" }, level, logger, this.#search);
    const onInput = (): void => {
      const [session, trace] = [this.#ids.session.value, this.#ids.trace.value];
      actions.filter({ level: level.value, logger: logger.value, text: this.#search.value, session, trace });
    };
    for (const group of [filters, this.#idFilters]) group.addEventListener("input", onInput);

    // It asks in place, since a sandboxed frame or a web view may not show `confirm`.
    const ask = (isAsking: boolean): void => {
      clear.classList.toggle("asking", isAsking);
      clear.textContent = isAsking ? "Delete all?" : "Clear";
    };
    const clear = button("Clear", () => {
      const isConfirmed = clear.classList.contains("asking");
      ask(!isConfirmed);
      // Safari does not focus a button that is clicked, and so would never blur it.
      clear.focus();
      if (isConfirmed) actions.clear();
    });
    clear.addEventListener("blur", () => {
      ask(false);
    });

    this.#clear = clear;
    this.#download = button("Download", actions.download);
    const buttons = element("div", { class: "actions" }, this.#count, this.#download, clear);
    this.element = element("div", { class: "toolbar" }, filters, this.#idFilters, buttons);
  }

  showCounts(shown: number, all: number, hasHistory: boolean): void {
    this.#clear.disabled = !hasHistory;
    const total = `${all.toLocaleString("en")} ${all === 1 ? "event" : "events"}`;
    setText(this.#count, shown === all ? total : `${shown.toLocaleString("en")} of ${total}`);
    this.#download.disabled = !shown;
  }

  showIdFilters(isShown: boolean): void {
    this.#idFilters.hidden = !isShown;
  }

  filterBy(kind: IdKind, id: string): void {
    this.#ids[kind].value = id;
    this.#idFilters.dispatchEvent(new Event("input"));
  }

  focusSearch(): void {
    this.#search.focus();
  }
}
