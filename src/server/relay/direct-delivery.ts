// Sends a request's events within that request. They enter no memory queue: if this fails, the page still has them.
import { status } from "../../api/status.js";
import { monotonicNow } from "../../platform.js";
import type { Chunk } from "../../delivery/batches/chunk.js";
import { partOf, takeBatch } from "../../delivery/batches/take-batch.js";
import { type Flight, land, launch, refreshHeaders, type SenderSettings } from "../../delivery/sending/flight.js";
import { causeOf, type Sender } from "../../delivery/sending/sender.js";
import { verdictOn } from "../../delivery/sending/verdict.js";
import { Refusal } from "./refusal.js";
import { refusalOfAll, unavailable } from "./unavailable.js";

/** These may be about one record. Any other failure is taken to be the back end's, so that an outage never costs events. */
const ABOUT_RECORDS = [400, 413, 422];
/** A Worker on the free plan has 50 subrequests. */
const MAX_SEARCH_REQUESTS = 40;
/** If that many single records are refused before any is accepted, it is not the records. */
const MAX_FRUITLESS = 3;

export class DirectDelivery {
  readonly #settings: SenderSettings;
  #isAlive = false;
  #searchRequests = 0;
  #cause = "";

  constructor(
    readonly sender: Sender,
    readonly deadline: number,
  ) {
    // Requests run side by side, each with the headers that it was given.
    this.#settings = { ...sender.settings };
  }

  /** Throws a Refusal unless each record has a receipt, or was refused while others were accepted. */
  async deliver(chunks: Chunk[]): Promise<void> {
    const refused: Chunk[] = [];
    for (let left = chunks; left.length;) {
      const { batch, sources, rest } = takeBatch(left.slice(0, 1), this.#settings.batch);
      left = [...rest, ...left.slice(sources.length)];
      for (const chunk of batch) if (!(await this.#send(chunk))) refused.push(chunk);
    }
    const bad = await this.#findBad(refused);
    if (!bad) return;
    if (!this.#isAlive) throw this.#allRefused();
    this.sender.queue.countDrops(bad);
    this.sender.complain(this.#cause, true);
  }

  /** Halves what was refused, the oldest and the newest in turn while nothing has been accepted. */
  async #findBad(refused: Chunk[]): Promise<number> {
    let bad = 0;
    for (let chunk; (chunk = bad % 2 && !this.#isAlive ? refused.pop() : refused.shift());) {
      const half = chunk.records.length >> 1;
      if (!half && ++bad >= MAX_FRUITLESS && !this.#isAlive) break;
      const failing: Chunk[] = [];
      for (const part of half ? [partOf(chunk, 0, half), partOf(chunk, half)] : []) {
        if (++this.#searchRequests > MAX_SEARCH_REQUESTS)
          throw this.#isAlive
            ? new Refusal(413, "many records were refused. Send fewer at a time")
            : this.#allRefused();
        if (!(await this.#send(part))) failing.push(part);
      }
      refused.splice(bad % 2 && !this.#isAlive ? refused.length : 0, 0, ...failing);
    }
    return bad;
  }

  /** False if the back end may have refused it for a record's sake. */
  async #send(chunk: Chunk): Promise<boolean> {
    const { sender } = this;
    const settings = this.#settings;
    const flight: Flight = { loan: { chunks: [chunk], settle: () => undefined }, settings };
    const exchange = async (): ReturnType<typeof launch> => {
      if (sender.listener.isPaused() || !(await refreshHeaders(settings)) || flight.isRecalled)
        throw new Error("delivery is held");
      return launch(flight, false);
    };
    const landing = await land(
      flight,
      exchange(),
      Math.round(Math.max(1, Math.min(settings.timeoutMs, this.deadline - monotonicNow()))),
    );
    const { answer } = landing;
    const events = chunk.records.length;
    flight.isRecalled = true;
    if (
      answer &&
      !settings.layout.protocol?.isOwnFault?.(answer) &&
      verdictOn(answer, events, { protocol: settings.layout.protocol, acceptsHtml: settings.acceptsHtml }) ===
        "delivered"
    ) {
      this.#isAlive = true;
      sender.lastError = undefined;
      sender.delivered += events - sender.noteRefusals(answer, events, settings);
      return true;
    }
    this.#cause = causeOf(landing, settings);
    if (answer && ABOUT_RECORDS.includes(answer.status)) return false;
    this.#noteFailure();
    throw unavailable(answer?.retryAfter);
  }

  #allRefused(): Refusal {
    this.#noteFailure();
    return refusalOfAll(this.sender);
  }

  #noteFailure(): void {
    this.sender.lastError = this.#cause;
    status.warn(`Delivery to ${this.#settings.label} failed (${this.#cause}). The relay's clients keep their events.`);
  }
}
