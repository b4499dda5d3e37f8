import type { Protocol } from "../../delivery/sending/protocol.js";
import { hasOwnSite, type HttpResponse } from "../../platform.js";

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

function read({ body = "" }: HttpResponse): { answer: BulkAnswer; outcomes: Outcome[] } {
  try {
    const answer = Object(JSON.parse(body)) as BulkAnswer;
    return { answer, outcomes: answer.items?.map((item) => Object(Object.values(item)[0]) as Outcome) ?? [] };
  } catch {
    return { answer: {}, outcomes: [] };
  }
}

const isPassing = ({ status = TOO_MANY }: Outcome): boolean => status === TOO_MANY || status >= 500;
const isRefused = ({ status = 0 }: Outcome): boolean => status >= 300 && status !== CONFLICT;

/** Only the kind of error, since its reason quotes the document. */
const describe = ({ status, error }: Outcome): string =>
  `${String(status)} ${(typeof error === "string" ? error : error?.type) ?? ""}`.trim();

/** `_bulk` answers 200 whatever becomes of each item. A request that is sent again gets 409 for those that were stored. */
export const bulkProtocol: Protocol = {
  isFinal: () => false,
  asksAgain(response, events) {
    const { answer, outcomes } = read(response);
    return answer.errors !== false && (outcomes.length < events || outcomes.some(isPassing));
  },
  ...(!hasOwnSite && {
    isOwnFault: (response) => read(response).outcomes.some((outcome) => OF_THE_INDEX.test(describe(outcome))),
  }),
  reasonIn(response) {
    const { answer, outcomes } = read(response);
    const failed = outcomes.find(isPassing) ?? (hasOwnSite ? undefined : outcomes.find(isRefused));
    if (response.status >= 300) return typeof answer.error === "string" ? answer.error : answer.error?.reason;
    return failed ? `an item got ${describe(failed)}` : "it is not the answer of _bulk. Check the URL";
  },
  refusalIn(response) {
    const refused = read(response).outcomes.filter(isRefused);
    return refused[0] && { events: refused.length, reason: describe(refused[0]) };
  },
};
