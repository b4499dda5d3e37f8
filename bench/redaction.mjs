// What a RedactionPolicy with its default options adds to a log call on Node, and how that grows with the text.
import { configure, getLogger, jsonLinesLayout, keyedHash, redactionPolicy, writerAppender } from "logferry";
import { median, printTable } from "./measuring.mjs";

const ROUNDS = 21;
const ROUND_MS = 20;
const SENTENCE = "Fetched https://shop.example/orders?page=2 at 12:30, status: 200, for order 20260102. ";
const error = new Error("The card was declined");
const log = getLogger("bench");
const logging = (text) => () => log.info(text);

const WORK = {
  "Three fields, no secret": (at) => log.info("Priced item", { sku: "sku-1", price: at, inStock: true }),
  "Two arguments, no secret": (at) => log.info("Added {} x {}", at, "sku-1"),
  "A token and an address": () => log.info("Signed in {}", "ana@example.com", { accessToken: "abc" }),
  "An Error": () => log.error("Failed", error),
  "10 KB of text": logging(SENTENCE.repeat(10_000 / SENTENCE.length)),
  "100 KB of text": logging(SENTENCE.repeat(100_000 / SENTENCE.length)),
  "10 KB of `://`": logging("://".repeat(10_000 / 3)),
  "100 KB of `://`": logging("://".repeat(100_000 / 3)),
  "10 KB of `a/token: `, a key in every word": logging("a/token: ".repeat(10_000 / 9)),
  "100 KB of `a/token: `": logging("a/token: ".repeat(100_000 / 9)),
};

function microsecondsOf(work, policies) {
  const appender = writerAppender({ layout: jsonLinesLayout(), write: (line) => line.at(-1) });
  configure({ policies, root: { level: "info", appenders: [appender] } });
  const startedAt = performance.now();
  let calls = 0;
  while (performance.now() - startedAt < ROUND_MS) for (const end = calls * 1.1 + 1; calls < end;) work(calls++);
  return ((performance.now() - startedAt) * 1000) / calls;
}

const masking = [redactionPolicy()];
const hashing = [redactionPolicy({ hash: keyedHash({ key: "only-for-this-benchmark" }) })];
printTable(
  "Node: microseconds a call, to a JSON line",
  Object.entries(WORK).map(([name, work]) => {
    const rounds = Array.from({ length: ROUNDS }, () =>
      [undefined, masking, hashing].map((policies) => microsecondsOf(work, policies)),
    );
    return {
      work: name,
      "no policy": median(rounds.map(([bare]) => bare)),
      RedactionPolicy: median(rounds.map(([, masked]) => masked)),
      "times as long": median(rounds.map(([bare, masked]) => masked / bare)),
      "with KeyedHash": median(rounds.map(([, , hashed]) => hashed)),
    };
  }),
);
