/** The chance that a collector which fails at random makes a good record look bad. */
const RISK = 1e-5;
/** A trial opens with tries in a row, which clear a good record at a collector that fails in a short rhythm. */
const OPENING_TRIES = 6;
const MIN_STRIKES = 3;
const CHANCE_OF_CONTROL = 0.5;
/** Older control requests count for less, so that a collector's good past does not hide its bad present. */
const REMEMBERED_CONTROLS = 30;

/** How often this collector has failed a record that it takes at other times. */
export class Flakiness {
  #tries = 0;
  #failures = 0;

  /** Laplace's estimate, which is never 0 or 1. */
  get chance(): number {
    return (this.#failures + 1) / (this.#tries + 2);
  }

  note(failures: number, successes: number): void {
    const weight = Math.min(1, REMEMBERED_CONTROLS / (this.#tries + 1));
    this.#failures = this.#failures * weight + failures;
    this.#tries = this.#tries * weight + failures + successes;
  }
}

/** The case against a record that has failed alone. Requests with it take turns with control requests without it. */
export class Trial {
  needsControl = false;
  strikes = 0;
  /** Controls that failed with events which were never accepted, and so may be bad themselves. */
  misses = 0;
  #followsControl = false;
  #tries = 0;

  constructor(
    readonly record: string,
    readonly flakiness: Flakiness,
  ) {}

  /** Notes that the record has failed again. Returns whether it is proven bad. */
  strike(): boolean {
    if (++this.#tries < OPENING_TRIES) return false;
    // This failure may be the start of an outage, so only those before the last control count.
    const evidence = this.#followsControl ? this.strikes - 2 * this.misses : 0;
    this.#followsControl = false;
    this.drawLots();
    this.needsControl ||= !this.strikes;
    this.strikes++;
    return evidence >= MIN_STRIKES && this.flakiness.chance ** evidence < RISK;
  }

  /** Decides whose turn follows a failure. With fixed turns, a collector that fails in a rhythm would look the same. */
  drawLots(): void {
    this.needsControl = Math.random() < CHANCE_OF_CONTROL;
  }

  noteControlAccepted(): void {
    this.flakiness.note(0, 1);
    this.needsControl = false;
    this.#followsControl = true;
  }
}
