// Tells what only looks like a key and its value from the real thing. In doubt, it is the real thing.
import { looksGenerated, type KeyRule } from "./secret-keys.js";

/** A secret's key, where it stands in text. */
export interface Key {
  readonly name: string;
  readonly rule: KeyRule;
  /** What closes it, if it is in quotes. */
  readonly quote: string;
  /** What comes before it, within sight. */
  readonly lead: string;
}

const wordsOf = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** These say how something went, and are a reason by themselves. */
const VERDICTS = wordsOf(
  "expired invalid missing required revoked denied failed empty null undefined none unauthorized unauthorised " +
    "forbidden timeout not must is too option flag ok found present attempt eof http",
);
/** These say so too, within a phrase. */
const OUTCOMES = wordsOf(
  "aborted bad blocked broken canceled cancelled cannot closed corrupt disabled down error exceeded failure incorrect " +
    "insufficient locked lost malformed mismatch no offline refused rejected reset sealed timed unable unavailable " +
    "unexpected unknown unreachable unreadable unsupported weak wrong",
);
/** A reason may begin with one of these as well. */
const OTHER_WORDS = wordsOf(
  "a access account address after all already an api at attempts audience authentication authorization backend " +
    "be body by cache call can certificate client common config configuration connect connection context could " +
    "credentials data database deadline decryption device dial did disk dns does email endpoint every exchange " +
    "expected fetch field file for format from gateway got grant handshake has header host identity in input " +
    "internal issuer it item json jwt key keychain length limit link load long lookup mail maximum method minimum " +
    "network nothing object of on only operation out parameter parse payload permission please policy port " +
    "process protocol provider proxy query quota rate read received record redis refresh remote request resource " +
    "response retrying returned scope secrets server service session short should signature signing smtp socket " +
    "some something state status storage store stream such syntax that the there these they tls to token " +
    "transaction try type upstream url user using validation value vault verification was we while will with " +
    "write you your",
);
const isVerdict = (word: string): boolean => VERDICTS.has(word) || OUTCOMES.has(word);
const isKnown = (word: string): boolean => isVerdict(word) || OTHER_WORDS.has(word);

const FIRST_WORD = /^([A-Za-z][a-z]*|EOF|HTTP)(?=[.,:;]?(\s|$))/;
const TWO_WORDS = /^[A-Za-z][a-z]{0,13}:? [a-z]{1,14}(?=[.,:;]?(\s|$))/;
const ERROR_NAME =
  /^([A-Z]{0,5}([A-Z][a-z]+)*(Error|Exception)(?<!^Error)|E(CONN[A-Z]{3,7}|TIMEDOUT|NOT(FOUND|DIR|SUP|CONN)|NO(ENT|SPC|MEM|DATA)|(HOST|NET)(UNREACH|DOWN)|ADDR[A-Z]{5,8}|ACCES|PERM|PIPE|PROTO|EXIST|INVAL|ISDIR|BUSY|AGAIN|[MN]FILE|ROFS|BADF|CANCELED))(?=[.,:;)]?(\s|$)|\()/;
const STATUS = /^[45]\d\d(?=[.,:;]?(\s|$))/;
/** A line and a column, or a version. */
const POSITION = /^(\d{1,5}:\d{1,6}|v?\d{1,3}\.\d{1,3}\.\d{1,3}|latest)(?=[)\]]?[.,:;]?(\s|$|\\+n|["']))/;
/** A status, a line or a duration. */
const FIGURE = /^(\d{1,3}|[\d.]{1,7} ?[mµ]?s)(?=[)\]]?[.,:;]?(\s|$|\\+n|["']))/;
const ABSOLUTE_PATH = /(^|[\s("'=]|:\/)\.{0,2}\/\S*$/;
/** What a parser did not expect: a sign, a character or a keyword. */
const SYNTAX =
  /^(["'`]?)([^\w\s]{1,3}|\w|[a-z]{2,4}|identifier|keyword|operator|string|number|function|(im|ex)port|return|const|class|await|SELECT|FROM|WHERE)\1(?=[.,:;]?(\s|$))/;

const FAILURE = /fail|error|not\b|n't|unable|invalid|missing|while|\b(get|read|load|fetch) $/i;
/** The key is what an act failed on, as in "could not reset the password". */
const FAILED_ACT = /((not|n't|(failed|unable) to) [a-z]+|(error|while|failed) [a-z]+ing|\bget) ([a-z']+ ){0,2}$/i;
/** No person chooses these, so they are never a phrase. */
const MACHINE_MADE = /(token|cookie|authorization)$/i;

function isAboutPath({ lead, rule }: Key, after: string): boolean {
  if (POSITION.test(after) || (FIGURE.test(after) && ABSOLUTE_PATH.test(lead))) return true;
  const word = after.split(/[\s,)]|:\s/, 1)[0];
  return !rule.isCertain && !looksGenerated(word);
}

/** Whether a phrase after the key would be a reason, if its words are those of one. */
function expectsReason({ name, lead }: Key, after: string): boolean {
  if (/authorization$/i.test(name) && /^([A-Z]|(token|bearer|basic|key|apikey) )/.test(after)) return false;
  if (!TWO_WORDS.test(after) || !/\w $/.test(lead) || /\b(with|using|and) $/.test(lead)) return false;
  // A password may well be a word, and what follows "wrong password:" is one.
  return /(token|cookie)$/i.test(name) || (FAILURE.test(lead) && !/(invalid|wrong|bad|incorrect) $/i.test(lead));
}

/** An argument is hidden whole, so all of it is judged, and not only its first word. */
function isReasonThroughout({ name, lead }: Key, argument: string): boolean {
  const words = argument.toLowerCase().match(/[^\s.,:;]+/g) ?? [];
  if (!words.some(isVerdict)) return false;
  if (words.every((word) => isKnown(word) || /^\d{1,3}$/.test(word))) return true;
  // A letter and a digit together suggest that it quotes the secret.
  if (!MACHINE_MADE.test(name) || !FAILED_ACT.test(lead) || /(^|\s)[^\s/]*[a-z]\d/i.test(argument)) return false;
  return words.filter(isKnown).length * 2 > words.length;
}

/**
 * Whether what follows a key and a colon is plainly no secret, as in "could not fetch token: connection refused" or a
 * stack's `/src/token.js:12:5`. `argument` is given if one begins there.
 */
export function isProse(key: Key, after: string, argument?: string): boolean {
  const { name, rule, lead, quote } = key;
  const isInPath = /[^/]\/$/.test(lead);
  if (quote || (rule.isUsersOwn && !isInPath)) return false;
  // A password may begin with any word.
  if (argument && !MACHINE_MADE.test(name) && !FAILURE.test(lead)) return false;
  if (isInPath && isAboutPath(key, after)) return true;
  if (lead.endsWith("nexpected ") && /^token$/i.test(name) && SYNTAX.test(after) && !argument?.includes(" "))
    return true;
  if (ERROR_NAME.test(after)) return true;
  if (STATUS.test(after)) return !/^cv[vc]/i.test(name) && (MACHINE_MADE.test(name) || FAILURE.test(lead));
  const word = FIRST_WORD.exec(after)?.[0].toLowerCase() ?? "";
  const isExpected = VERDICTS.has(word) || isInPath || expectsReason(key, after);
  if (!isExpected || !word) return false;
  if (!rule.isCertain) return true;
  // As in "Missing token: redirecting to login".
  if (!argument && MACHINE_MADE.test(name) && /^[a-z]{3,12}ing [a-z]/.test(after)) return true;
  return argument ? word === "error" || isReasonThroughout(key, argument) : isKnown(word);
}

/** Whether `::`, `://` or `==` after a key belongs to code or a URL, as in `Token::new()` and `password === other`. */
export function isCode({ rule, lead }: Key, operator: string): boolean {
  if (!rule.isCertain || /^:?=+(\s|$)/.test(operator)) return true;
  const path = lead.endsWith("::") ? /^::([A-Z]?[a-z]+|[a-z_]+)(?![^\s.,:;)])/ : /^::[a-z]+(_[a-z]+)+(?!\w)/;
  return path.test(operator) || /^::[a-z_]{1,40}(::[a-z]{1,16}\b|\((\)|[a-z]{1,8}[,)]))/i.test(operator);
}
