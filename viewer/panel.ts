import type { HistoryAppender, LogRecord } from "logferry";
import { detailsOf } from "./details.js";
import { button, element, setText } from "./dom.js";
import { Entries, type Entry, idOf } from "./entries.js";
import { EventList } from "./event-list.js";
import { Histogram } from "./histogram.js";
import { styleSheet } from "./styles.js";
import { Toolbar } from "./toolbar.js";

/** Safari reads a download's URL some time after the click. */
const DOWNLOAD_LIFE_MS = 60_000;

/** Joins a history to the toolbar, the histogram, the list and the details of one event. */
export class Panel {
  readonly #entries = new Entries();
  readonly #list = new EventList((entry) => {
    this.#expand(entry);
  });
  readonly #histogram = new Histogram((at) => {
    this.#list.select(at);
  });
  readonly #toolbar = new Toolbar({
    filter: (filters) => {
      this.#entries.filter(filters);
      this.#draw();
      this.#list.reveal();
    },
    download: () => {
      this.#download();
    },
    clear: () => void this.#clear(),
  });
  readonly #notice = element("p", { class: "notice", role: "status" });
  readonly #details = element("section", {
    class: "details",
    "aria-label": "Event details",
    tabindex: "0",
    hidden: "",
  });
  #history?: HistoryAppender;
  #revision?: string;
  #unsubscribe?: () => void;
  /** What has been logged since the read that is under way began. */
  #sinceRead?: LogRecord[];
  #whyAbsent = "";
  #failure = "";
  #isDrawDue = false;

  constructor(root: ShadowRoot) {
    const parts = [this.#toolbar.element, this.#histogram.element, this.#notice, this.#list.element, this.#details];
    const frame = element("div", { class: "frame" }, ...parts);
    frame.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !this.#details.hidden) this.#list.collapse();
      else if (event.key === "/" && !(event.target instanceof HTMLInputElement)) this.#toolbar.focusSearch();
      else return;
      event.preventDefault();
    });
    root.adoptedStyleSheets = [styleSheet()];
    root.append(frame);
  }

  show(history: HistoryAppender | undefined, whyAbsent: string): void {
    const revision = history?.revision;
    if (history === this.#history && whyAbsent === this.#whyAbsent && revision === this.#revision) return;
    this.#unsubscribe?.();
    this.#unsubscribe = this.#sinceRead = undefined;
    this.#history = history;
    this.#whyAbsent = whyAbsent;
    // What is shown may be another owner's, or erased.
    if (!history || revision !== this.#revision) this.#entries.replace([]);
    this.#revision = revision;
    void this.refresh();
    this.#draw();
  }

  async refresh(): Promise<void> {
    const history = this.#history;
    if (!history) return;
    const sinceRead: LogRecord[] = (this.#sinceRead = []);
    try {
      this.#unsubscribe ??= history.subscribe(this.#onRecord);
      const stored = await history.query();
      if (sinceRead !== this.#sinceRead) return;
      const unread = new Map(sinceRead.map((record) => [record.id, record]));
      for (const { id } of stored) unread.delete(id);
      this.#entries.replace([...stored, ...unread.values()]);
      this.#failure = "";
    } catch (thrown) {
      if (sinceRead !== this.#sinceRead) return;
      this.#failure = `The history could not be read: ${String(thrown)}`;
    }
    this.#sinceRead = undefined;
    this.#draw();
  }

  /** It runs inside a log call, so the drawing waits for a frame. */
  readonly #onRecord = (record: LogRecord): void => {
    this.#sinceRead?.push(record);
    this.#entries.add(record);
    if (this.#isDrawDue) return;
    this.#isDrawDue = true;
    requestAnimationFrame(() => {
      this.#isDrawDue = false;
      this.#draw();
    });
  };

  #draw(): void {
    const { all, shown } = this.#entries;
    setText(this.#notice, this.#failure || this.#whyEmpty());
    this.#toolbar.showCounts(shown.length, all.length, !!this.#history);
    this.#toolbar.showIdFilters(this.#entries.hasIds);
    this.#histogram.show(shown);
    this.#list.show(shown);
  }

  #whyEmpty(): string {
    const { all, shown } = this.#entries;
    if (!this.#history) return this.#whyAbsent;
    if (shown.length) return "";
    if (this.#sinceRead) return "Reading the history…";
    return all.length ? "No event matches the filters." : "The history is empty.";
  }

  #expand(entry: Entry | undefined): void {
    const close = button("Close", () => {
      this.#list.collapse();
    });
    const narrowers = (["session", "trace"] as const).flatMap((kind) => {
      const id = entry && idOf(entry.record, kind);
      const narrow = (): void => {
        this.#toolbar.filterBy(kind, id ?? "");
      };
      return id ? button(`This ${kind}`, narrow) : [];
    });
    this.#details.hidden = !entry;
    this.#details.replaceChildren(...(entry ? [close, ...narrowers, ...detailsOf(entry)] : []));
    this.#details.scrollTop = 0;
  }

  #download(): void {
    const lines = this.#entries.shown.map(({ record }) => `${JSON.stringify(record)}\n`);
    const href = URL.createObjectURL(new Blob([lines.join("")], { type: "application/x-ndjson" }));
    const moment = new Date().toISOString().slice(0, 19).replaceAll(":", "-");
    element("a", { href, download: `logs-${moment}.ndjson` }).click();
    setTimeout(() => {
      URL.revokeObjectURL(href);
    }, DOWNLOAD_LIFE_MS);
  }

  async #clear(): Promise<void> {
    try {
      await this.#history?.clear();
      await this.refresh();
    } catch (thrown) {
      this.#failure = `The history could not be cleared: ${String(thrown)}`;
      this.#draw();
    }
  }
}
