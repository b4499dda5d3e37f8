import type { Answer, Receipt } from "../../core/appending/receipt.js";

const FORBIDDEN = 403;
const CONFLICT = 409;
const TOO_MANY = 429;
/** A key without the right, or an index that is blocked, missing or closed. */
const OF_THE_INDEX = /^40[134]|index_closed/;

interface Outcome {
  readonly status?: number;
  readonly error?: string | { readonly type?: string; readonly reason?: string };
}

interface BulkAnswer extends Outcome {
  readonly errors?: boolean;
  /** Each has one member, named as its action. */
  readonly items?: readonly Record<string, Outcome>[];
}

function read({ body = "" }: Answer): { answer: BulkAnswer; outcomes: Outcome[] } {
  try {
    const answer = Object(JSON.parse(body)) as BulkAnswer;
    return { answer, outcomes: answer.items?.map((item) => Object(Object.values(item)[0]) as Outcome) ?? [] };
  } catch {
    return { answer: {}, outcomes: [] };
  }
}

const isTemporary = ({ status = TOO_MANY }: Outcome): boolean => status === TOO_MANY || status >= 500;
const isRefused = ({ status = 0 }: Outcome): boolean => status >= 300 && status !== CONFLICT;

/** Only the kind of error, since its reason quotes the document. */
const describe = ({ status, error }: Outcome): string =>
  `${String(status)} ${(typeof error === "string" ? error : error?.type) ?? ""}`.trim();

/** `_bulk` answers 200 whatever becomes of each item. A request that is sent again gets 409 for those that were stored. */
export function readBulkAnswer(response: Answer, events: number): Partial<Receipt> | undefined {
  const { answer, outcomes } = read(response);
  if (response.status >= 300) return { reason: typeof answer.error === "string" ? answer.error : answer.error?.reason };
  const temporary = outcomes.find(isTemporary);
  if (answer.errors !== false && (outcomes.length < events || temporary)) {
    const reason = temporary ? `an item got ${describe(temporary)}` : "it is not the answer of _bulk. Check the URL";
    return { outcome: "retry", reason };
  }
  const refused = outcomes.filter(isRefused);
  const ofIndex = refused.find((outcome) => OF_THE_INDEX.test(describe(outcome)));
  return refused[0] && { refused: refused.length, reason: describe(refused[0]), status: ofIndex && FORBIDDEN };
}
