import { expect, flush, test } from "./support/fixtures.js";

test("DOM nodes, events and the browser's own objects arrive readable", async ({ open, server }) => {
  const page = await open();
  await page.evaluate(async () => {
    document.body.innerHTML = '<form id="pay" class="wide"><input name="id" value="typed">text</form><iframe></iframe>';
    const [form, frame] = document.body.children;
    Object.assign(form, { framework: { state: form } });
    const click = new MouseEvent("click");
    form.dispatchEvent(click);
    const fields = {
      form,
      children: form.childNodes,
      far: frame.contentDocument.body,
      document,
      window,
      click,
      data: new FormData(form),
      response: await fetch("/missing"),
    };
    Logferry.getLogger("app").with({ form }).info("{} {}", form, new Request("/a"), fields);
  });
  await flush(page);
  const form = '<form id="pay" class="wide">';
  expect(server.messages).toEqual([`${form} {method=GET, url=${server.origin}/a}`]);
  expect(server.events[0].context).toEqual({ form });
  expect(server.events[0].fields).toEqual({
    form,
    children: ['<input name="id">', "[#text]"],
    far: "<body>",
    document: "[#document]",
    window: "[Window]",
    click: { type: "click", target: form, detail: 0 },
    data: { id: "typed" },
    response: { status: 404, statusText: "Not Found", url: `${server.origin}/missing`, type: "basic" },
  });
});

test("errors from a frame keep their parts, and real stacks are read", async ({ open, server }) => {
  server.files["/frame"] = '<script src="/pay.js"></script>';
  server.files["/pay.js"] = `function pay() {
    return Object.assign(new AggregateError([new RangeError("one")], "declined", { cause: new DOMException("late", "AbortError") }), { code: 7 });
  }`;
  const page = await open("/unconfigured");
  const { error, text } = await page.evaluate(async () => {
    const frame = document.body.appendChild(Object.assign(document.createElement("iframe"), { src: "/frame" }));
    await new Promise((resolve) => (frame.onload = resolve));
    const list = Logferry.listAppender({ layout: Logferry.patternLayout({ pattern: "%ex" }) });
    Logferry.configure({ root: { appenders: [list] } });
    Logferry.getLogger("app").error("failed", frame.contentWindow.pay());
    return { error: JSON.stringify(list.events[0].error), text: list.lines[0] };
  });
  expect(JSON.parse(error)).toMatchObject({
    name: "AggregateError",
    code: 7,
    cause: { name: "AbortError", message: "late" },
    errors: [{ name: "RangeError" }],
  });
  expect(text).toMatch(
    /^AggregateError: declined\n\tat (\w+\.)?pay \(http:.*\/pay\.js:2:\d+\)\n[^]*\tSuppressed: RangeError: one\n[^]*Caused by: AbortError: late/,
  );
});

test("a request or a socket is a summary without credentials", async ({ open, server }) => {
  const page = await open();
  const fields = await page.evaluate(async () => {
    const request = new XMLHttpRequest();
    request.open("GET", "/absent?access_token=abc&page=2");
    await new Promise((onloadend) => Object.assign(request, { onloadend }).send());
    const list = Logferry.listAppender();
    Logferry.configure({ root: { appenders: [list] } });
    Logferry.getLogger().error("x", { request, socket: new WebSocket(`ws://${location.host}/feed?key=abc`) });
    return list.events[0].fields;
  });
  expect(fields).toMatchObject({
    request: { status: 404, url: `${server.origin}/absent?access_token=[REDACTED]&page=2` },
    socket: { url: `${server.origin.replace("http", "ws")}/feed?key=[REDACTED]` },
  });
});
