// Log calls with secrets in many settings, from a seed. Written for this project, and model-labelled.

export interface Call {
  readonly args: unknown[];
  /** Runs of letters and digits that are part of a secret, and of nothing else in the call. */
  readonly secrets: string[];
}

const LOWER = "abcdefghijklmnopqrstuvwxyz";
const UPPER = LOWER.toUpperCase();
const DIGITS = "0123456789";
const MARKS = [..."!#$%&'\"()*+,-./:;<=>?@[\\]^_`{|}~ "];

export const USUAL_KEYS = [
  ...["password", "Password", "PASSWORD", "passwd", "newPassword", "pass word", "secret", "client_secret"],
  ...["token", "Token", "reset token", "csrftoken", "apiKey", "api key", "X-API-Key", "privateKey", "private key"],
  ...["authorization", "Authorization", "cookie", "Set-Cookie", "pwd", "passphrase", "auth", "secrets", "cvv"],
];
const LEADS = [
  ...["", "", "", "Issued ", "Login failed for u-7 ", "could not fetch ", "Failed to check the ", "error: wrong "],
  ...["Unexpected ", "missing ", "get ", "while reading ", "user/", "secrets/db/", "GET /api/", "https://a.example/"],
  ...["?a=1&", "100%", "CORP\\", "a.b.", "密码", "--", "(", "{", '{"', "['", "<", "a:", "not ", "with "],
];
const SEPARATORS = [
  ...[": ", ": ", ": ", ": ", "=", "=", ":", " = ", " : ", '":', '": ', "'=", "=>", ":=", "::", "==", "===", "://"],
  ...[" ", ">", "%3D", '\\":'],
];
const TAILS = ["", "", " for ana", " was refused", " failed", " is invalid", ".", ", next", "&a=1", ")", "\nHost: a"];
/** A secret may begin like a reason, a flag, a scheme or the mask. */
const DISGUISES = [
  ...["ELEPHANT!", "ECONNRESET", "MyError!", "Error-", "404-", "true ", "true<", "false\\", "null.", "expired-", "12:"],
  ...["[REDACTED]!", "Bearer ", "Basic ", "//", "=", ":", "{}", "[a]", "`a`", "a\\", "200/"],
];
const PLAIN_WORDS = ["swordfish", "correct", "horse", "battery", "staple", "dragonfly", "sunshine", "tangerine"];

export function generateCalls(seed: number, count: number, keys: readonly string[]): Call[] {
  const below = (limit: number): number => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
  const pick = <T>(items: ArrayLike<T>): T => items[below(items.length)];
  const run = (letters: string, length: number): string => Array.from({ length }, () => pick(letters)).join("");
  let secrets: string[] = [];
  const noted = (text: string): string => (secrets.push(text), text);
  const random = (letters = LOWER + UPPER + DIGITS, length = 9 + below(8)): string => noted(run(letters, length));
  const word = (): string => noted(PLAIN_WORDS[secrets.length] ?? run(LOWER, 10));

  const secret = (): string =>
    pick([
      () => random(),
      () => random(LOWER),
      () => random(UPPER),
      () => random(DIGITS, 6),
      () => `E${random(UPPER, 9)}`,
      word,
      () => `${word()} ${word()} ${word()}`,
      () => `${pick(["my", "not my", "invalid", "user", "this is"])} ${word()}`,
      () => pick(MARKS) + random(),
      () => random() + pick(MARKS) + pick(["", ...MARKS]) + random(),
      () => pick(DISGUISES) + random(),
      shaped,
    ])();

  function card(): string {
    const [prefix, length] = pick<[string, number]>([
      ...([13, 16, 19].map((length) => ["4", length]) as [string, number][]),
      ...Object.entries({ 51: 16, 2221: 16, 2200: 19, 37: 15, 36: 14, 3528: 16, 6011: 16, 5018: 13, 6759: 14, 62: 19 }),
    ]);
    const start = prefix + run(DIGITS, length - prefix.length - 1);
    const weighted = [...start].reverse().map((digit, at) => Number(digit) * (at % 2 ? 1 : 2));
    const number = start + ((10 - (weighted.reduce((sum, n) => sum + (n > 9 ? n - 9 : n), 0) % 10)) % 10);
    if (length !== 16 || below(2))
      return pick(["", "visa", "amex", "no.", "interface", "#"]) + noted(number) + pick(["", "exp", "/12"]);
    const joint = pick(" -");
    const grouped = number.replace(/\d{4}(?=\d)/g, `$&${joint}`);
    noted(grouped.slice(-9));
    return joint === " " ? pick(["", "a", "cc"]) + grouped + pick(["", "a", ".5"]) : grouped;
  }

  function shaped(): string {
    return pick([
      () => {
        const password = pick(["", "12", "5672"]) + pick(["", ...MARKS]) + random() + pick(["", ...MARKS]);
        const user = pick(["app", "", "a[1]", "o'", 'a"', "u".repeat(300)]);
        return `${pick(["amqp", "https"])}://${user}:${password}${pick(["", "", "p".repeat(300)])}@${pick(["host", "db.example.com/a"])}`;
      },
      () =>
        `${pick(["Bearer", "bearer"])} ${pick(["", "auth", "token-", "abc="])}${random(pick([undefined, LOWER + UPPER]))}${pick(["", "ed", "ly"])}`,
      () => pick(["sk-", "AKIA", "ghp_", "xoxb-", "sk_live_"]) + random(undefined, 20),
      () => `sk-${random(LOWER + UPPER, 12)}-${random(LOWER + UPPER, 12)}`,
      () => `eyJ${random()}.${random()}.${random()}`,
      () =>
        `${random(LOWER)}${pick(["@", "%40"])}${pick(["example.com", "mail.example.de", "10.10.example.fr"])}${pick(["", ".pdf", ".json"])}`,
      () => `-----BEGIN PRIVATE KEY-----\n${random()}\n-----END PRIVATE KEY-----`,
      () => `ACC ${random(DIGITS, 8)}`,
      card,
    ])();
  }

  /** Each secret is in the text, or an argument for it. */
  function clause(args: unknown[] | undefined): string {
    const place = (text: string): string => (args && below(4) ? (args.push(text), "{}") : text);
    if (!below(5)) return pick(["", "sent ", "a=", '"']) + place(shaped()) + pick(TAILS);
    const quote = pick(["", "", "", "", '"', "'", "`", '\\"']);
    const value = place(secret()) + (below(8) ? "" : pick("/:- ") + place(secret()));
    return pick(LEADS) + pick(keys) + pick(SEPARATORS) + quote + value + (below(8) ? quote : "") + pick(TAILS);
  }

  function text(args?: unknown[]): string {
    const key = below(10) ? "" : pick(keys) + pick(["=", ": ", ": a ", "=a; "]);
    return key + clause(args) + (below(4) ? "" : pick([" ", ", ", "; ", "&", "\n"]) + clause(args));
  }

  const withArguments = (args: unknown[] = []): unknown[] => [text(args), ...args];
  const shapes = [
    () => [text()],
    () => [text()],
    withArguments,
    withArguments,
    () => ["got {}", pick([text, () => ({ [pick(keys)]: secret(), note: text() })])()],
    () => ["x", { note: text(), [pick(keys)]: secret(), pairs: [[pick(keys), secret()]] }],
    () => [{ [pick(keys)]: secret(), note: text() }],
    () => [JSON.stringify({ note: text() })],
    () => ["failed: {}", Object.assign(new Error(text()), { stack: "" })],
  ];
  return Array.from({ length: count }, () => {
    secrets = [];
    return { args: pick(shapes)(), secrets };
  });
}
