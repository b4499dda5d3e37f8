import { getContext, type HistoryAppender } from "logferry";
import { Panel } from "./panel.js";

/** A configuration may arrive, or be replaced, at any time, and tells nobody. */
const LOOK_EVERY_MS = 500;

const Base = (typeof HTMLElement === "undefined" ? Object : HTMLElement) as typeof HTMLElement;

/** `<logferry-viewer appender="history">` shows an IndexedDB appender's history, and its events as they come. */
export class LogferryViewerElement extends Base {
  /** The appender to show in place of the one that the attribute names, such as one of another context. */
  declare history?: HistoryAppender;
  readonly #panel = new Panel(this.attachShadow({ mode: "open" }));
  #timer?: number;

  connectedCallback(): void {
    const start = (): number => setInterval(this.#look, LOOK_EVERY_MS);
    // Angular is never stable while a timer repeats in its zone.
    this.#timer =
      (globalThis as { Zone?: { root?: { run(work: () => number): number } } }).Zone?.root?.run(start) ?? start();
    document.addEventListener("visibilitychange", this.#refreshIfVisible);
    this.#look();
  }

  disconnectedCallback(): void {
    clearInterval(this.#timer);
    document.removeEventListener("visibilitychange", this.#refreshIfVisible);
    this.#panel.show(undefined, "");
  }

  /** Reads the history again, which brings in what other tabs and workers have stored. */
  refresh(): Promise<void> {
    return this.#panel.refresh();
  }

  readonly #refreshIfVisible = (): void => {
    if (document.visibilityState === "visible") void this.refresh();
  };

  readonly #look = (): void => {
    const name = this.getAttribute("appender") ?? "history";
    // Beside the loader, it is there only once the core is.
    const context = (getContext as typeof getContext | undefined)?.();
    const found = this.history ?? context?.getAppender<HistoryAppender>(name);
    const history = found && "subscribe" in found ? found : undefined;
    this.#panel.show(history, `There is no IndexedDB appender named "${name}" in the configuration.`);
  };
}
