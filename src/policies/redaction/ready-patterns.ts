// Each pattern can begin only where a word does, or has a bounded length, so that long text takes linear time.
import { cardFinder } from "./card-numbers.js";
import { anyOf, type Finder, finderOf } from "./finder.js";

/** A word may also begin after an escape, such as `%3D` or `\n`. */
const WORD_START = /(?:(?<![\w-])|(?<=%[\dA-F]{2}|\\[nrt]))/.source;
const PROVIDERS_KEYS = anyOf(
  /eyJ[\w-]+\.[\w-]+\.[\w-]*(\.[\w-]+\.[\w-]+)?/, // JWT
  /([sr]k_(live|test)_|whsec_|sk-|gsk_|xai-|gh[opsur]_|github_pat_|gl(pat|rt|dt)-|xox[abeprs]-|xapp-\d-)[\w-]{16,}/,
  /(AIza|GOCSPX-|pypi-Ag|shp(at|ss|ca|pa)_|do[opr]_v1_|sq0(atp|csp)-|sb_secret_|lin_api_|dckr_pat_|sntry[su]_|PMAK-)[\w-]{16,}/,
  /(ya29|hvs)\.[\w.-]{20,}|SG\.[\w-]{16,}\.[\w-]{16,}/, // Google, Vault, SendGrid
  /(npm|hf|sbp|ntn|r8)_[A-Za-z\d]{30,}|(SK|dapi)[\da-f]{32}\b|AKIA[\w-]{16,}|ASIA[A-Z\d]{16,}/,
  /(bot)?\d{8,10}:AA[\w-]{30,}/, // Telegram
);
/** Most of those prefixes end in a sign. */
const PROVIDERS_HINT = /[_.-][\w.-]{16}|eyJ|AIza|A[KS]IA|(SK|dapi)[\da-f]{4}|:AA/;
const WEBHOOK = /(?<=hooks\.slack\.com\/services\/|discord\.com\/api\/webhooks\/)[\w/-]{20,}/;
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[^]*?(-----END [A-Z ]{0,40}-----|$)/;
const SCHEME =
  /\b([Bb]earer [\w.~+/=-]{8,}|BEARER [\w.~+/=-]{8,}|Basic (?=[\w+/]*[a-z\d][A-Z][\w+/]*[a-z\d][A-Z])[A-Za-z\d+/]{8,}=*)/;
/** The password may hold `@` or `/`, but digits and a slash are a port. A long user alone is a token. */
const USER_INFO =
  /(?<=:\/\/)(([^\s/:["']|'(?=\w)){0,256}:(?!\d+[/?#])([^\s@"]|"(?=\w)){1,256}(@[^\s/@"]{0,256}){0,4}|[\w-]{20,256})(?=@)/;
/** With no slash before the `@`, a password may have any length and any other character. */
const PLAIN_USER_INFO = /(?<=:\/\/)[^\s/:@]+:[^\s/@]+(?=@)/;
/** A host with a port and a query, or a URL in quotes that ends before the `@`. */
const NO_USER_INFO = /^(\[[\da-f:]+\]|[\w.-]+)(:\d+[?#][a-z][A-Za-z_-]{0,20}=|(:\d+)?\\*["']([}\]]*,[{[\\]*["']|>))/;

const CURL_USER = /(?<= (-u|--user) ["']?)[a-z][\w.@-]{0,64}:[^\s"']+/;

/** Such as "bearer authentication", a challenge's "Bearer realm=api", or "sk-learn-compatible-estimator". */
const ENGLISH =
  /^(bearer (auth(enticat|ori[sz])[a-z]{1,4}|credentials?|token-[a-z]{1,12}|challenge|[a-z]{1,13}(tion|ed|ing|ment|ity|ism|ly))\.*|sk(-[a-z]{1,12})+)$/i;
const PARAMETER =
  /^[Bb]earer ((realm|error|scope|[a-z]{2,12}(_[a-z]+|[A-Z][a-z]{3,})+)=\w+|[a-z]{1,12}=(\d{1,5}|[a-z]{1,8}))\.*$/;
/** No word has a capital inside it, or five consonants in a row. */
const RANDOM = /[a-z][A-Z]|[A-Z]{2}[a-z]|[b-df-hj-np-tv-xz]{5}|[B-DF-HJ-NP-TV-XZ]{5}/;
const isNoEnglish = (found: string): boolean => !PARAMETER.test(found) && (!ENGLISH.test(found) || RANDOM.test(found));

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
/** A whole domain may have a file's ending after it, as in `ana@example.de.pdf`. */
const DOMAIN =
  /(?<!^git)(@|%40)(?![\d.]+x\.)[^@%]*\.((com|org|net|edu|gov)(\.|$)|(?![jt]s)([a-z]{2}|info|biz|app|xyz|example)\.|(?<=\D\.)(?![jt]s|gz|mp)[a-z]{2}$)/;
const isAddress = (found: string): boolean => !NO_ADDRESS.test(found) || DOMAIN.test(found);

/** What a RedactionPolicy's `patterns` can name. */
export const READY_PATTERNS: Readonly<Record<string, readonly Finder[]>> = {
  token: [
    finderOf(/-----BEGIN/, PRIVATE_KEY),
    finderOf(/bearer |basic /, SCHEME, isNoEnglish),
    finderOf(/@/, USER_INFO),
    finderOf(/@/, PLAIN_USER_INFO, (found) => !NO_USER_INFO.test(found)),
    finderOf(/ --?u|hooks/, new RegExp(anyOf(CURL_USER, WEBHOOK))),
    finderOf(PROVIDERS_HINT, new RegExp(`${WORD_START}(${PROVIDERS_KEYS})`), isNoEnglish),
  ],
  // A URL's password and host look like an address until the password is gone.
  email: [finderOf(/@|%40/, EMAIL, isAddress, "rest")],
  card: [cardFinder],
};
