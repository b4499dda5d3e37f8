import { reasonOf, status } from "../api/status.js";
import { shared } from "../api/shared-state.js";
import type { Formatted, Framing } from "../core/appending/layout.js";
import { attempt } from "../core/safety/attempt.js";
import { countLoss } from "../core/safety/losses.js";
import { disk, type FileFacts, type OpenFile, setTimer } from "../platform.js";

/** How long a line may wait in a buffer that is not filling. */
const BUFFER_MS = 1000;

/** The paths that are being written, which no Delete may take. */
export const openPaths = shared("openPaths", () => new Set<string>());

/** One opening of a file, with its buffer. Each write is of whole events, so that other processes' lines never split one. */
export class LogFile {
  /** With what is still in the buffer. */
  size: number;
  readonly found: FileFacts;
  /** Whether it has anything but a header. */
  hasContent: boolean;
  readonly #file: OpenFile;
  #buffer = "";
  #buffered = 0;
  #separator = "";
  #isTorn = false;
  #cancelTimer?: () => void;

  constructor(
    readonly path: string,
    readonly framing: Framing,
    isEmptied: boolean,
    mode?: number,
  ) {
    this.found = this.#file = disk.open(path, isEmptied, mode);
    this.size = this.#file.size;
    this.hasContent = this.size > 0;
    openPaths.add(path);
    if (!this.size) this.#writeFraming(framing.header);
  }

  /** It waits until the buffer has `bufferSize` characters. Throws if it was to be written now, and was not. */
  write(record: Formatted, bufferSize: number): void {
    const separator = this.#separator;
    this.#separator = this.framing.separator ?? "";
    this.hasContent = true;
    if (bufferSize && typeof record === "string") {
      this.#buffer += separator + record;
      this.#buffered++;
      this.size += separator.length + record.length;
      if (this.#buffer.length >= bufferSize) this.flush();
      else this.#cancelTimer ??= setTimer(this.#onTimer, BUFFER_MS);
      return;
    }
    if (this.#buffered) this.flush();
    if (separator && typeof record !== "string") this.#put(separator);
    this.#put(separator && typeof record === "string" ? separator + record : record);
  }

  readonly #onTimer = (): void => {
    this.#cancelTimer = undefined;
    this.flush();
  };

  flush(): void {
    const [text, events] = [this.#buffer, this.#buffered];
    if (!events) return;
    this.#buffer = "";
    this.#buffered = 0;
    this.size -= text.length;
    try {
      this.#put(text);
    } catch (thrown) {
      countLoss(`Events for ${this.path} are lost: ${reasonOf(thrown)}`, events);
    }
  }

  close(): void {
    this.#cancelTimer?.();
    this.flush();
    this.#writeFraming(this.framing.footer);
    openPaths.delete(this.path);
    attempt(`Closing ${this.path}`, this.#file.close.bind(this.#file));
  }

  #writeFraming(text: string | undefined): void {
    try {
      if (text) this.#put(text);
    } catch (thrown) {
      status.warn(`A header or footer could not be written to ${this.path}: ${reasonOf(thrown)}`);
    }
  }

  #put(data: Formatted): void {
    // A full disk may have taken half a line, which must not run into the next.
    if (this.#isTorn && disk.facts(this.path)?.size !== this.size) this.size += this.#file.write("\n");
    this.#isTorn = true;
    this.size += this.#file.write(data);
    this.#isTorn = false;
  }
}
