import { configure, getLogger, indexedDbAppender } from "logferry";
import { expect, test } from "vitest";
import { isolateLogging } from "../support/set-up.js";

isolateLogging();

function configureHistory() {
  const history = indexedDbAppender({ name: "history" });
  configure({ root: { level: "info", appenders: [history] } });
  return history;
}

test("a listener hears a history through a reconfiguration, until it unsubscribes", () => {
  const heard = [];
  const unsubscribe = configureHistory().subscribe(({ message }) => heard.push(message));
  getLogger("app").info("first");
  configureHistory();
  getLogger("app").info("second");
  unsubscribe();
  getLogger("app").info("third");
  expect(heard).toEqual(["first", "second"]);
});

test("a listener that throws costs neither the history nor other listeners", async () => {
  const history = configureHistory();
  const heard = [];
  history.subscribe(() => {
    throw new Error("broken");
  });
  history.subscribe((record) => heard.push(record));
  getLogger("app").info("kept");
  expect([heard, await history.query()]).toMatchObject([[{ message: "kept" }], [{ message: "kept" }]]);
});
