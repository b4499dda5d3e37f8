import { describeConfiguration } from "logferry/inspect";
import { expect, test } from "vitest";

const FILE = `<Configuration monitorInterval="60">
  <Properties><Property name="host">https://logs.example.com</Property></Properties>
  <RedactionPolicy paths="fields.ssn"/>
  <Capture console="true"/>
  <Appenders>
    <Console name="console"><PatternLayout pattern="%m%n"/></Console>
    <Fetch name="remote" url="\${host}/logs" batchSize="10" method="PUT">
      <Property name="key" value="k"/>
      <OtlpLayout/>
      <IndexedDbQueue maxSize="1MB"/>
      <ThresholdFilter level="info"/>
    </Fetch>
    <Routing name="routed"><Routes pattern="$\${ctx:tenant}"><Route key="a" ref="remote"/></Routes></Routing>
    <Beacon name="spare" url="/spare"/>
  </Appenders>
  <Loggers>
    <Logger name="db" level="debug" additivity="true"/>
    <Root level="warn"><AppenderRef ref="console"/><AppenderRef ref="routed" level="error"/></Root>
  </Loggers>
</Configuration>`;

const REWRITE = `appender.a.type = Fetch
appender.a.name = remote
appender.a.url = /logs
appender.c.type = Rewrite
appender.c.name = clean
appender.c.appenderRef.a.ref = remote
rootLogger = info, clean
`;

async function problemsOf(text: string, name = "f.xml") {
  return (await describeConfiguration([{ name, text }], { runtime: "browser", baseUrl: "https://example.com/" }))
    .problems;
}

test("the file as it stands has no problem", async () => {
  expect(await problemsOf(FILE)).toEqual([]);
});

const CASES: Record<string, [from: string | RegExp, to: string][]> = {
  destination: [
    ['ref="routed"', 'ref="route"'],
    ['<AppenderRef ref="console"', '<AppenderRf ref="console"'],
    ['<AppenderRef ref="console"', '<AppenderRef rf="console"'],
    [/Fetch/g, "Ftch"],
    [/Fetch/g, "JDBC"],
    [/Root/g, "Toor"],
    [/Loggers/g, "Logers"],
    [/Properties/g, "Propertis"],
    ["${host}", "${hots}"],
    ["${host}", "${evn:HOST:-https://example.com}"],
    ["ctx:", "cxt:"],
    ["${host}", "${host"],
    [/<Root.*Root>/, '<Root level="warn" ref="remote"/>'],
    ["method=", "metod="],
    ['"PUT"', '"PUSH"'],
    ['<Property name="key"', '<Proprty name="key"'],
    ['value="k"', 'vlaue="k"'],
    ['value="k"', 'value="${nope}"'],
    ["OtlpLayout", "OtplLayout"],
    ['Filter level="info"', 'Filter levl="info"'],
    ['Filter level="info"', 'Filter minLevel="info"'],
    ["<Route key", "<Rout key"],
    ["<Route key", "<Route ky"],
    ["</Loggers>", '<Root level="debug"/>$&'],
    [/<Root.*Root>/, '<RuntimeArbitr runtime="browser">$&</RuntimeArbitr>'],
    [/<Root.*Root>/, '<RuntimeArbiter runtime="browsr">$&</RuntimeArbiter>'],
    ["<Capture", `${"<Nope/>".repeat(101)}$&`],
  ],
  policy: [
    ["paths=", "path="],
    ["paths=", "fields="],
    ['"fields.ssn"', '"ssn"'],
    ["RedactionPolicy", "RedactoinPolicy"],
    ["RedactionPolicy", "MaskingPolicy"],
    ["<OtlpLayout/>", "$&<RedactionPolicy/>"],
    [/<Redaction.*/, '<RolloutArbiter percent="half">$&</RolloutArbiter>'],
  ],
  polling: [
    ["monitorInterval", "monitorIntervall"],
    ["monitorInterval", "refreshInterval"],
    ['"60"', '"6O"'],
    [/( monitorInterval="60")([^]*<Loggers)/, "$2$1"],
  ],
  level: [
    ['Root level="warn"', 'Root levl="warn"'],
    ['"debug"', '"debgu"'],
    ["<Logger name", "<Loger name"],
    ["<Logger name", "<Logger nme"],
  ],
  nothing: [
    ["monitorInterval", 'colour="true" $&'],
    ["<Capture console", "<Capture consol"],
    ["<Capture", "<Captur"],
    ["<Capture", "<Test/><Scripts/>$&"],
    ['<Console name="console"', '$& colour="true"'],
    ["PatternLayout", "PaternLayout"],
    ["%m%n", "%m ${nope}"],
    ["batchSize", "batchSze"],
    ['"10"', '"ten"'],
    ["IndexedDbQueue", "IndexDbQueue"],
    ['"1MB"', '"big"'],
    ["ThresholdFilter", "TresholdFilter"],
    ["<OtlpLayout/>", '$&<RegexFilter regex="("/>'],
    ["Beacon", "Becon"],
    ['url="/spare"', ""],
    ["additivity", "aditivity"],
    ['level="error"', 'levl="error"'],
    ["<Root", '$& colour="red"'],
  ],
};

test.each(Object.entries(CASES).flatMap(([cost, edits]) => edits.map(([from, to]) => [from, to, cost] as const)))(
  "%s as %s costs: %s",
  async (from, to, cost) => {
    const problems = await problemsOf(FILE.replace(from, to));
    const costly = problems.filter(({ costs }) => costs);
    expect(problems).not.toEqual([]);
    expect([...new Set(costly.map(({ costs, severity }) => `${costs} ${severity}`))]).toEqual(
      cost === "nothing" ? [] : [`${cost} error`],
    );
  },
);

test.each([
  ["f.properties", "appender.a.type = Console\nappender.a.name = out\nrootLoger = info, out", "destination"],
  ["f.properties", "rootLogger.level = info\nrootLogger.apenderRef.a.ref = out", "destination"],
  ["f.properties", "rootLogger.level = info\nlogging.level.root = info", undefined],
  ["f.json", '{ "Configuration": { "Loggers": { "Root": { "AppendrRef": "out" } } } }', "destination"],
  ["f.yaml", "Configuration:\n  RedactionPolicy: true", "policy"],
  ["f.yaml", "Configuration:\n  status: warn\nLoggers:\n  Root: { AppenderRef: { ref: out } }", "destination"],
  ["f.yaml", "Configuration:\n  status: warn\nmonitorInterval: 60", "polling"],
  ["f.json", '{ "Configuration": {}, "RedactionPolicy": {} }', "policy"],
  ["f.yaml", "Configuration:\n  RedactionPolicy:\n    keys: pin\n  regex: x", "policy"],
  ["f.properties", "rootLogger.level = info\nred.typ = RedactionPolicy", "policy"],
  ["f.properties", "rootLogger.level = info\nred.type = RedactionPolicy\nre.paths = fields.a", "policy"],
  ["f.properties", "rootLogger.level = info\nred.type = RedactionPolicy\nredpaths = fields.a", "policy"],
  ["f.properties", `${REWRITE}appender.c.p.typ = RedactionPolicy`, "policy"],
  ["f.properties", `${REWRITE}appender.c.p.type = RedactionPolicy\nappende.c.p.keys = pin`, "policy"],
  [
    "f.properties",
    `${REWRITE}appender.c.p.type = RedactionPolicy\nlogger.a.name = a\nlogger.a.additivit = false`,
    "policy",
  ],
  ["f.properties", `${REWRITE}appender.a.h.typ = Property\nappender.a.h.name = key`, "destination"],
])("in %s, %j costs: %s", async (name, text, cost) => {
  expect((await problemsOf(text, name))[0].costs).toBe(cost);
});

test.each([
  ['<RolloutArbiter percent="5"><Root><AppenderRef ref="remot"/></Root></RolloutArbiter>', "inside"],
  [
    '<Select><RolloutArbiter until="2999-01-01T00:00Z"/><DefaultArbiter><Root><AppenderRef ref="remot"/></Root></DefaultArbiter></Select>',
    "once it has lapsed",
  ],
])("a mistake on any side of a rollout is found: %s, %s", async (loggers) => {
  expect(await problemsOf(FILE.replace("</Loggers>", `${loggers}$&`))).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('"remot"'), costs: "destination", severity: "error" }),
  );
});

test("what stands beside Configuration is a problem only if the inside lacks it", async () => {
  const text = "appenders: &all\n  Console: { name: out }\nx-notes: 1\nConfiguration:\n  Appenders: *all\n";
  expect(await problemsOf(text, "f.yaml")).toEqual([]);
  expect(await problemsOf(`${text}Loggers: {}`, "f.yaml")).toMatchObject([
    { message: 'f.yaml:6:1: "Loggers" is outside Configuration, and is ignored. Move it inside.' },
  ]);
});
