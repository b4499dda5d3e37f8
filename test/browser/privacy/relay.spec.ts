import { configure, listAppender, shutdown } from "logferry";
import { createRelay } from "logferry/relay";
import { samplesUnder } from "../../docs/pages.js";
import { expect, flush, test, xml } from "../support/fixtures.js";
import { say } from "./support.js";

test("the guide's relay puts no user's name on another's backlog", async ({ context, server, open }) => {
  const [file, code] = samplesUnder("docs/guides/privacy.md", "Behind the relay");
  const signedInUser = (request: Request) =>
    decodeURIComponent(/user=([\w%]+)/.exec(request.headers.get("cookie") ?? "")?.[1] ?? "");
  const source = code.text.replace(/import .*/, "").replace("export const relay =", "return");
  const relay = new Function("createRelay", "signedInUser", source)(createRelay, signedInUser);
  const list = listAppender();
  configure({ root: { level: "all", appenders: [list] } });
  const arrived = () => list.events.map(({ message, context }) => `${context.user}: ${message}`);
  const throughRelay = async ({ headers, body }) =>
    (await relay(new Request(`${server.origin}/logs`, { method: "POST", headers, body }))).status;
  const setCookie = (user: string) =>
    context.addCookies([{ name: "user", value: encodeURIComponent(user), url: server.origin }]);

  server.files["/log4j2.xml"] = xml(file.text);
  server.behaviour = 503;
  const page = await open();
  const setKey = (user: string) => page.evaluate((user) => localStorage.setItem("userId", user), user);
  await Promise.all([setCookie("ana"), setKey("ana")]);
  await say(page, "info", "of ana");
  await flush(page, 300);

  // The cookie is already the next user's, and the page does not know yet.
  await setCookie("josé");
  server.behaviour = throughRelay;
  expect([await flush(page, 1500), arrived()]).toEqual([{ queued: 1, dropped: 0 }, []]);
  await setKey("josé");
  await say(page, "info", "of josé");
  await flush(page);
  await Promise.all([setCookie("ana"), setKey("ana")]);
  await flush(page);
  expect(arrived()).toEqual(["josé: of josé", "ana: of ana"]);
  await shutdown();
});
