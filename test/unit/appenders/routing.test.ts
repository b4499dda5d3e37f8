import {
  configure,
  flush,
  getLogger,
  idlePurgePolicy,
  listAppender,
  route,
  routes,
  routingAppender,
  shutdown,
} from "logferry";
import { expect, test, vi } from "vitest";
import { fail } from "../support/capture.js";
import { configureXml, isolateLogging } from "../support/set-up.js";

isolateLogging();

const logFor = (tenant: string, message = "x") => getLogger("a").with({ tenant }).error(message);

function routeByTenant(options = {}) {
  const steps: string[] = [];
  const note = (step: string) => () => void steps.push(step);
  const create = (key: string) => ({ start: note(`+${key}`), append: note(key), stop: note(`-${key}`) });
  const byTenant = routes({ pattern: "${ctx:tenant}", routes: [route({ create })] });
  configure({ root: { appenders: [routingAppender({ routes: byTenant, ...options })] } });
  return steps;
}

test("an event goes to the route of its key, and one with no route goes nowhere", async () => {
  const list = listAppender();
  const byMessage = routes({ pattern: (event) => event.message, routes: [route({ key: "a", ref: list })] });
  configure({ root: { appenders: [routingAppender({ routes: byMessage })] } });
  for (const message of ["a", "b", "constructor"]) getLogger("a").error(message);
  expect([list.lines, (await flush()).dropped]).toEqual([["a"], 0]);
});

test("beyond maxRoutes the appender unused for longest is stopped, and shutdown stops the rest", async () => {
  const steps = routeByTenant({ maxRoutes: 2 });
  for (const tenant of "abacb") logFor(tenant);
  await shutdown();
  expect(steps.join(" ")).toBe("+a a +b b a +c -b c +b -a b -c -b");
});

test("ten thousand keys leave a hundred appenders running, and no event is lost", () => {
  const steps = routeByTenant();
  for (let key = 0; key < 10_000; key++) logFor(String(key));
  const count = (start: RegExp) => steps.filter((step) => start.test(step)).length;
  expect([count(/^\+/) - count(/^-/), count(/^\d/)]).toEqual([100, 10_000]);
});

test("an idle appender is stopped when the next event comes", () => {
  vi.useFakeTimers();
  const steps = routeByTenant({ purgePolicy: idlePurgePolicy({ timeToLive: 1 }) });
  logFor("a");
  vi.advanceTimersByTime(60_000);
  logFor("b");
  expect(steps.join(" ")).toBe("+a a +b -a b");
});

test("an event whose appender cannot be made is counted", async () => {
  routeByTenant({ routes: routes({ pattern: "x", routes: [route({ create: fail })] }) });
  logFor("a");
  expect((await flush()).dropped).toBe(1);
});

test("a file's route is built for each key, and the key stays text", async () => {
  const { context, problems } = await configureXml(`<Configuration><Appenders>
    <Routing name="out"><Routes pattern="$\${ctx:tenant}"><Route>
      <List name="for-\${ctx:tenant}"><PatternLayout pattern="\${ctx:tenant}: %m"/></List>
    </Route></Routes></Routing></Appenders>
    <Loggers><Root><AppenderRef ref="out"/></Root></Loggers></Configuration>`);
  const tenants = ["acme", "%p ${env:TZ}"];
  for (const tenant of tenants) logFor(tenant);
  expect(problems).toEqual([]);
  expect(tenants.map((tenant) => context.getAppender(`for-${tenant}`)?.lines)).toEqual([
    ["acme: x"],
    ["%p ${env:TZ}: x"],
  ]);
});
