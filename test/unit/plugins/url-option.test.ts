import { configureFrom, definePlugin, required, urlOption } from "logferry";
import { expect, test } from "vitest";
import { describeConfiguration } from "../../../src/entries/inspect.js";
import { collectorUrlOption } from "../../../src/plugins/url-option.js";
import { serve } from "../config/support/file-server.js";
import { xml } from "../config/support/samples.js";
import { isolateLogging } from "../support/set-up.js";

isolateLogging();

const SOCKETS = urlOption({ protocols: ["ws", "wss"] });

function socketWith(option = SOCKETS) {
  const urls: string[] = [];
  const plugin = definePlugin({
    name: "Wire",
    category: "appender",
    options: { url: required(option) },
    create: ({ url }) => (urls.push(url), { url, append() {} }),
  });
  return { plugin, urls };
}

const fileWith = (url: string) => xml({ appenders: `<Wire name="out" url="${url}"/>` });

/** The URL that the plugin was given, or else the first problem. Nothing connects to it. */
async function outcomeOf(url: string, options = {}, option = SOCKETS) {
  const { origin } = await serve({ "/app/log4j2.xml": { body: fileWith(url) } });
  const { plugin, urls } = socketWith(option);
  const visitor = definePlugin({ name: "visitor", category: "lookup", create: () => ({ lookup: (key) => key }) });
  const { problems } = await configureFrom(`${origin}/app/log4j2.xml`, { plugins: [plugin, visitor], ...options });
  return (urls[0] ?? problems[0].message).replaceAll(new URL(origin).host, "own");
}

test.each([[["ws", "wss"]], [["ws:", "wss:"]]] as const)(
  "with %j, code gives a socket's URL and no other",
  (protocols) => {
    const { plugin } = socketWith(urlOption({ protocols }));
    expect(plugin({ url: "WSS://a.test/logs" }).url).toBe("wss://a.test/logs");
    expect(plugin({ url: new URL("ws://a.test") }).url).toBe("ws://a.test/");
    expect(() => plugin({ url: "https://a.test/" })).toThrow(/Wire, option "url": .* does not lead to .*ws or wss/);
    expect(() => plugin({ url: "wss://me:secret@a.test/" })).toThrow("cannot hold a user name or password");
  },
);

test("without protocols, a socket's URL is refused", () => {
  expect(() => socketWith(urlOption()).plugin({ url: "wss://a.test/" })).toThrow(
    '"wss://a.test/" does not lead to an http or https URL',
  );
});

test.each([
  ["mqtt://a.test/logs", /^mqtt/],
  ["mqtt://b.test/logs", /Add it to allowedOrigins/],
  ["mqtt://${visitor:a.test}/logs", /would choose where logs go/],
])("the guards hold for %s, whose scheme has no origin in the URL standard", async (url, expected) => {
  const option = urlOption({ protocols: ["mqtt"] });
  expect(await outcomeOf(url, { allowedOrigins: ["mqtt://a.test"] }, option)).toMatch(expected);
});

test.each([
  ["/logs", "ws://own/logs"],
  ["logs?a=1", "ws://own/app/logs?a=1"],
  ["//a.test/logs", "ws://a.test/logs"],
  ["/logs/${visitor:a/b}", "ws://own/logs/a%2Fb"],
])("in a file, %s is %s", async (url, expected) => {
  expect(await outcomeOf(url)).toBe(expected);
});

test.each([
  [["ws", "wss"], "https://a.test/log4j2.xml", ["wss://a.test/logs"]],
  [["https", "wss"], "https://a.test/log4j2.xml", ["https://a.test/logs"]],
  [["wss"], "http://a.test/log4j2.xml", []],
] as const)("with %j, a relative URL in %s gives %j", async (protocols, baseUrl, expected) => {
  const { plugin, urls } = socketWith(urlOption({ protocols }));
  await describeConfiguration([{ name: "a.xml", text: fileWith("/logs") }], { baseUrl, plugins: [plugin] });
  expect(urls).toEqual(expected);
});

test.each([
  ["wss://a.test/", "https://a.test", true],
  ["wss://a.test/", "wss://a.test", true],
  ["ws://a.test:81/", "http://a.test:81", true],
  ["ws://a.test/", "https://a.test", false],
  ["wss://a.test/", "ws://a.test", false],
  ["wss://b.test/", "wss://a.test", false],
  ["/logs", "wss://a.test", false],
])("%s under the allowed origin %s: %s", async (url, allowed, isAllowed) => {
  expect(await outcomeOf(url, { allowedOrigins: [allowed] })).toMatch(isAllowed ? /^ws/ : /Add it to allowedOrigins/);
});

test.each(["wss://${visitor:a.test}/", "w${visitor:ss}://a.test/", "/${visitor:}/a.test/"])(
  "a visitor cannot choose the origin of %s",
  async (url) => {
    expect(await outcomeOf(url)).toContain("would choose where logs go");
  },
);

test("the lenient form lets a page's relative URL pass on a server, and is otherwise the option that it is given", () => {
  const { plugin } = socketWith(collectorUrlOption(SOCKETS));
  expect([plugin({ url: "/logs" }).url, plugin({ url: "ws://a.test" }).url]).toEqual(["/logs", "ws://a.test/"]);
});
