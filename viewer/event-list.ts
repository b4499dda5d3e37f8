import { element } from "./dom.js";
import type { Entry } from "./entries.js";
import { clockOf } from "./times.js";

/** Rows drawn beyond each edge, so that a scroll does not show a gap before the next frame. */
const SPARE_ROWS = 12;
const MAX_ROW_TEXT = 400;

/** It leaves no half of a surrogate pair. */
const rowText = (text: string): string => text.slice(0, MAX_ROW_TEXT).replace(/[\ud800-\udbff]$/, "");

function rowOf({ record, time, tone }: Entry): HTMLElement {
  const { level, logger, message, error, fields } = record;
  const hint = error ? `${error.name}: ${error.message}` : fields ? JSON.stringify(fields) : "";
  return element(
    "div",
    { class: `row ${tone}`, role: "option" },
    element("span", { class: "time" }, clockOf(time)),
    element("span", { class: "level" }, level),
    element("span", { class: "logger" }, logger || "root"),
    element(
      "span",
      { class: "text" },
      element("bdi", { class: "message" }, rowText(message)),
      element("bdi", { class: "hint" }, rowText(hint)),
    ),
  );
}

/** A list that has elements only for the rows in sight. It follows new events while it is scrolled to its end. */
export class EventList {
  readonly #window = element("div", { class: "window" });
  /** As high as a row, which depends on the viewer's width and the font. */
  readonly #gauge = element("div", { class: "gauge" });
  readonly #extent = element("div", { class: "extent" }, this.#gauge, this.#window);
  readonly element = element(
    "div",
    { class: "list", role: "listbox", tabindex: "0", "aria-label": "Events" },
    this.#extent,
  );
  #entries: readonly Entry[] = [];
  #rows = new Map<Entry, HTMLElement>();
  #selected = -1;
  #isExpanded = false;
  #isFollowing = true;
  /** Where the last drawing left the scroll position. If it is elsewhere, the reader has moved it. */
  #scrollTop = 0;
  #topRow = 0;
  /** The height of a row at the last drawing, or 0 if the list was hidden. */
  #drawnHeight = 0;
  readonly #onExpand: (entry: Entry | undefined) => void;

  constructor(onExpand: (entry: Entry | undefined) => void) {
    this.#onExpand = onExpand;
    const draw = (): void => {
      this.#draw();
    };
    this.element.addEventListener("scroll", draw);
    new ResizeObserver(draw).observe(this.element);
    this.element.addEventListener("keydown", (event) => {
      if (!event.altKey && this.#obey(event.key)) event.preventDefault();
    });
    this.#window.addEventListener("click", ({ target }) => {
      const row = (target as Element).closest(".row");
      if (!row) return;
      const at = Number(row.getAttribute("aria-posinset")) - 1;
      this.select(at, at !== this.#selected || !this.#isExpanded);
    });
  }

  /** The same array as before may only have grown. */
  show(entries: readonly Entry[]): void {
    if (entries !== this.#entries) {
      const id = this.#entries[this.#selected]?.record.id;
      this.#selected = id === undefined ? -1 : entries.findIndex(({ record }) => record.id === id);
      this.#entries = entries;
      if (this.#selected < 0) this.#expand(false);
    }
    this.#draw();
  }

  /** Scrolls to the selected event, or else to the newest. */
  reveal(): void {
    if (this.#selected >= 0) this.select(this.#selected);
    else {
      this.#isFollowing = true;
      this.#scrollTop = this.element.scrollTop;
      this.#draw();
    }
  }

  select(at: number, isExpanded = this.#isExpanded): void {
    this.#selected = Math.min(Math.max(at, 0), this.#entries.length - 1);
    this.#expand(isExpanded);
    const { element: list } = this;
    const height = this.#rowHeight;
    const top = this.#selected * height;
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + height - list.clientHeight));
    this.#scrollTop = list.scrollTop;
    this.#isFollowing = !isExpanded && this.#selected === this.#entries.length - 1;
    this.#draw();
  }

  collapse(): void {
    this.#expand(false);
    this.element.focus();
  }

  get #rowHeight(): number {
    return this.#gauge.offsetHeight || 1;
  }

  #expand(isExpanded: boolean): void {
    this.#isExpanded = isExpanded;
    this.#onExpand(isExpanded ? this.#entries[this.#selected] : undefined);
  }

  /** Whether the key is one of the list's. */
  #obey(key: string): boolean {
    const { scrollTop, clientHeight } = this.element;
    const page = Math.max(1, Math.floor(clientHeight / this.#rowHeight) - 1);
    const lastInSight = Math.floor((scrollTop + clientHeight + 1) / this.#rowHeight) - 1;
    const from = this.#selected < 0 ? lastInSight : this.#selected;
    const step = this.#selected < 0 ? 0 : 1;
    const moves = { ArrowUp: -step, ArrowDown: step, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
    if (key in moves) this.select(from + moves[key as keyof typeof moves]);
    else if (key === "Enter" || key === " ") this.select(from, !this.#isExpanded);
    else return false;
    return true;
  }

  /** Sizes the list, and scrolls it to its end or to the reader's place. */
  #position(height: number): void {
    const { element: list } = this;
    // Being hidden, or turning a phone, moves the scroll position without the reader's doing.
    const isSameLayout = height === this.#drawnHeight;
    if (isSameLayout && list.scrollTop !== this.#scrollTop) {
      this.#isFollowing = !this.#isExpanded && list.scrollTop + list.clientHeight >= list.scrollHeight - height / 2;
    }
    this.#drawnHeight = height;
    this.#extent.style.height = `${this.#entries.length * height}px`;
    if (this.#isFollowing) list.scrollTop = list.scrollHeight;
    else if (!isSameLayout) list.scrollTop = this.#topRow * height;
    this.#scrollTop = list.scrollTop;
    this.#topRow = this.#scrollTop / height;
  }

  #draw(): void {
    const { element: list } = this;
    const height = this.#gauge.offsetHeight;
    const { length } = this.#entries;
    if (!height) {
      this.#drawnHeight = 0;
      return;
    }
    this.#position(height);
    const first = Math.max(0, Math.floor(this.#scrollTop / height) - SPARE_ROWS);
    const inSight = this.#entries.slice(first, first + Math.ceil(list.clientHeight / height) + 2 * SPARE_ROWS);
    this.#window.style.top = `${first * height}px`;
    this.#place(new Map(inSight.map((entry) => [entry, this.#rows.get(entry) ?? rowOf(entry)])));
    list.removeAttribute("aria-activedescendant");
    for (const [offset, row] of [...this.#rows.values()].entries()) {
      const at = first + offset;
      row.id = `row-${at}`;
      row.setAttribute("aria-posinset", String(at + 1));
      row.setAttribute("aria-setsize", String(length));
      row.setAttribute("aria-selected", String(at === this.#selected));
      if (at === this.#selected) list.setAttribute("aria-activedescendant", row.id);
    }
  }

  /** Rows that stay are not moved, or a press on one would not become a click. */
  #place(rows: Map<Entry, HTMLElement>): void {
    for (const [entry, row] of this.#rows) if (!rows.has(entry)) row.remove();
    let next = this.#window.firstElementChild;
    for (const row of rows.values()) {
      if (row === next) next = row.nextElementSibling;
      else this.#window.insertBefore(row, next);
    }
    this.#rows = rows;
  }
}
