// An application that logs its requests logs ours too. Such an echo must cause no request, or the two never end.
import { shared } from "../../api/shared-state.js";

/** More microtasks than any stack of wrappers takes to pass an answer on. */
const WRAPPER_TURNS = 32;
/** One request is not logged more often than this. */
export const MAX_ECHOES_OF_ONE = 20;
const MAX_HELD = 200;

/** Every appender's, since one's request is logged to the others too. */
const ownRequests = shared("ownRequests", () => ({ starting: 0, inFlight: 0, answered: 0 }));

/** Whatever is logged during `work` is an echo. */
export function asOwnWork<T>(work: () => T): T {
  ownRequests.starting++;
  try {
    return work();
  } finally {
    ownRequests.starting--;
  }
}

/** Whatever is logged as `request` starts, or while its answer is handed back to us, is an echo. */
export async function asOwnRequest<T>(request: () => Promise<T>): Promise<T> {
  const answer = asOwnWork(request);
  ownRequests.inFlight++;
  try {
    return await answer;
  } finally {
    ownRequests.inFlight--;
    ownRequests.answered++;
  }
}

/** Resolves in this task, once wrappers have had their turns. */
export async function afterWrappers(): Promise<void> {
  for (let turn = 0; turn < WRAPPER_TURNS; turn++) await Promise.resolve();
}

/** Passes events on in order, but holds echoes until another event comes. */
export class EchoTrap<Entry> {
  /** Events that were dropped here. Their report would be a request too, so it also waits for another event. */
  lost = 0;
  readonly #echoes: Entry[] = [];
  /** Logged in this task while a request is out. They are echoes if its answer follows at once. */
  #unsure?: Entry[];
  #isBurst = false;

  constructor(
    readonly pass: (entry: Entry) => void,
    readonly onLost: (events: number) => void,
  ) {}

  get size(): number {
    return this.#echoes.length + (this.#unsure?.length ?? 0);
  }

  add(entry: Entry): void {
    if (ownRequests.starting) this.#hold(entry);
    else if (!ownRequests.inFlight || this.#isBurst) {
      this.release();
      this.pass(entry);
    } else {
      if (!this.#unsure) void this.#watch((this.#unsure = []));
      this.#isBurst = this.#unsure.push(entry) > MAX_ECHOES_OF_ONE;
      if (this.#isBurst) this.release();
    }
  }

  release(): void {
    if (!this.size && !this.lost) return;
    const { lost } = this;
    this.lost = 0;
    if (lost) this.onLost(lost);
    for (const entry of [...this.#echoes.splice(0), ...(this.#unsure?.splice(0) ?? [])]) this.pass(entry);
  }

  #hold(entry: Entry): void {
    if (this.#echoes.length < MAX_HELD) this.#echoes.push(entry);
    else this.lost++;
  }

  async #watch(unsure: Entry[]): Promise<void> {
    const { answered } = ownRequests;
    await afterWrappers();
    if (answered !== ownRequests.answered) for (const entry of unsure.splice(0)) this.#hold(entry);
    else if (unsure.length) this.release();
    this.#unsure = undefined;
    this.#isBurst = false;
  }
}
