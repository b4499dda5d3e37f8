// Each pattern can begin only where a word does, or has a bounded length, so that long text takes linear time.
import { hideCardNumbers } from "./card-numbers.js";
import { inTurn, type Scrub, scrubberOf } from "./scrub.js";

const anyOf = (...patterns: RegExp[]): string => patterns.map(({ source }) => source).join("|");

/** A word may also begin after an escape, such as `%3D` or `\n`. */
const WORD_START = /(?:(?<![\w-])|(?<=%[\dA-F]{2}|\\[nrt]))/.source;
const PROVIDERS_KEYS = anyOf(
  /eyJ[\w-]+\.[\w-]+\.[\w-]*(\.[\w-]+\.[\w-]+)?/, // JWT
  /([sr]k_(live|test)_|whsec_|sk-|gsk_|xai-|gh[opsur]_|github_pat_|gl(pat|rt|dt)-|xox[abeprs]-|xapp-\d-)[\w-]{16,}/,
  /(AIza|GOCSPX-|pypi-Ag|shp(at|ss|ca|pa)_|do[opr]_v1_|sq0(atp|csp)-|sb_secret_|lin_api_|dckr_pat_|sntry[su]_|PMAK-)[\w-]{16,}/,
  /(ya29|hvs)\.[\w.-]{20,}|SG\.[\w-]{16,}\.[\w-]{16,}/, // Google, Vault, SendGrid
  /(npm|hf|sbp|ntn|r8)_[A-Za-z\d]{30,}|(SK|dapi)[\da-f]{32}\b|(AKIA|ASIA)[A-Z\d]{16,}/,
  /(bot)?\d{8,10}:AA[\w-]{30,}/, // Telegram
);
const WEBHOOK = /(?<=hooks\.slack\.com\/services\/|discord\.com\/api\/webhooks\/)[\w/-]{20,}/;
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[^]*?(-----END [A-Z ]{0,40}-----|$)/;
const SCHEME =
  /\b([Bb]earer [\w.~+/=-]{8,}|BEARER [\w.~+/=-]{8,}|Basic (?=[\w+/]*[a-z\d][A-Z][\w+/]*[a-z\d][A-Z])[A-Za-z\d+/]{8,}=*)/;
/** The password may hold `@` or `/`, but digits and a slash are a port. A long user alone is a token. */
const USER_INFO =
  /(?<=:\/\/)(([^\s/:["']|'(?=\w)){0,256}:(?!\d+[/?#])([^\s@"]|"(?=\w)){1,256}(@[^\s/@"]{0,256}){0,4}|[\w-]{20,256})(?=@)/;

const CURL_USER = /(?<= (-u|--user) ["']?)[a-z][\w.@-]{0,64}:[^\s"']+/;

/** Such as "bearer authentication" or "sk-learn-compatible-estimator". */
const ENGLISH =
  /^(bearer (auth[a-z]*|credentials?|token-[a-z]+|challenge|[a-z_]+=\w+|[a-z]+(tion|ed|ing|ment|ity|ism|ly))\.*|sk(-[a-z]{1,12})+)$/i;
const isNoEnglish = (found: string): boolean => !ENGLISH.test(found) || / auth[a-z]*[A-Z]/.test(found);

const EMAIL = /(?<![\p{L}\d_.+-])[\p{L}\d_.+-]+(@|%40)([\p{L}\d-]{1,63}\.){1,8}\p{L}{2,}/u;
/** The names of files, systemd's units, versions of packages and git's remotes have that shape too. */
const NO_ADDRESS = new RegExp(
  anyOf(
    /\.(a?png|jpe?g|gif|svg|webp|avif|ico|[cm]?[jt]sx?|s?css|json|html|vue|map|wasm|woff|ttf|mp|webm|pdf|txt|log|conf|ya?ml|xml|tgz|tar|gz)$/,
    /\.(service|socket|timer|target|mount|slice|scope|device|swap|path)$/,
    /(@|%40)v?\d+\.\d+\.|^git@/,
  ),
  "i",
);
const isAddress = (found: string): boolean =>
  !NO_ADDRESS.test(found) || /(?<!^git)(@|%40)[^@%]*\.(com|org|net|edu|gov)(\.|$)/.test(found);
const hideAddresses = scrubberOf(EMAIL, isAddress);

/** What a RedactionPolicy's `patterns` can name. */
export const READY_PATTERNS: Readonly<Record<string, Scrub>> = {
  token: inTurn([
    scrubberOf(new RegExp(anyOf(PRIVATE_KEY, SCHEME, USER_INFO, CURL_USER, WEBHOOK)), isNoEnglish),
    scrubberOf(new RegExp(`${WORD_START}(${PROVIDERS_KEYS})`), isNoEnglish),
  ]),
  email: (text, mark) => (text.includes("@") || text.includes("%40") ? hideAddresses(text, mark) : text),
  card: hideCardNumbers,
};
