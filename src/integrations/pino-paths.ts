/** The keys that lead to a value. `*` stands for any one key or index. */
export type Path = readonly string[];

/** A key in brackets, with or without quotes, or a key after a dot. */
const STEP = /\.?\[(?:(["'`])(.*?)\1|([^[\]"'`,]+))\]|(?:^|\.|(?<=\]))([^.[\],]+)/gy;

/** Reads a path of pino's `redact`, such as `users[*].address["post-code"]`. `at` is its place in the list. */
export function parsePath(text: unknown, at: number): Path {
  const steps = typeof text === "string" ? [...text.matchAll(STEP)] : [];
  if (steps.length && steps.map(([step]) => step).join("") === text)
    return steps.map(([, , quoted, bracketed, plain]) => (quoted ?? bracketed ?? plain) as string);
  throw new TypeError(
    `logferry: path ${at + 1} of redact, "${String(text)}", is not a path. Write it as user.name, users[0], user["first-name"] or users[*].name`,
  );
}
